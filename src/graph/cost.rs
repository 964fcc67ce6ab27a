//! Weights in a form that adds up exactly.
//!
//! All of a graph's weights are multiplied by the one power of ten that makes them whole numbers,
//! so 0.1 + 0.2 ties with 0.3 and prints as 0.3. When no power does so within a double's exact
//! range, the weights stay as they are, and sums are good to about 15 digits.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub, SubAssign};

/// A weight or a sum of weights, in a graph's own unit. `Graph::value` turns it back.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cost(f64);

impl Cost {
    pub(crate) const ZERO: Self = Self(0.0);
    pub(crate) const INFINITE: Self = Self(f64::INFINITY);

    #[inline]
    pub(crate) const fn from_units(units: f64) -> Self {
        Self(units)
    }

    #[inline]
    pub(crate) const fn units(self) -> f64 {
        self.0
    }

    #[inline]
    pub(crate) fn is_finite(self) -> bool {
        self.0 < f64::INFINITY
    }
}

impl Eq for Cost {}

// Costs are never NaN, so the hardware's comparisons are a total order.
impl PartialOrd for Cost {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
    #[inline]
    fn lt(&self, other: &Self) -> bool {
        self.0 < other.0
    }
    #[inline]
    fn le(&self, other: &Self) -> bool {
        self.0 <= other.0
    }
    #[inline]
    fn gt(&self, other: &Self) -> bool {
        self.0 > other.0
    }
    #[inline]
    fn ge(&self, other: &Self) -> bool {
        self.0 >= other.0
    }
}

impl Ord for Cost {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.partial_cmp(&other.0).unwrap_or(Ordering::Equal)
    }
}

impl Add for Cost {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Cost {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl AddAssign for Cost {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl SubAssign for Cost {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        self.0 -= other.0;
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

/// The unit of a graph's costs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    /// Every weight times this power of ten is a whole number.
    Whole(f64),
    /// Costs are the weights themselves.
    Floating,
}

impl Scale {
    pub(super) fn fitting(weights: impl Iterator<Item = f64>) -> Self {
        // Below this, a weight times the factor rounds to the right whole number, and so do the
        // sums of several such.
        const LARGEST_WHOLE: f64 = 1e15;
        // The largest power of ten that a double holds exactly.
        const LARGEST_FACTOR: f64 = 1e22;
        let (mut factor, mut largest) = (1.0, 0.0_f64);
        for weight in weights.filter(|weight| weight.is_finite()) {
            largest = largest.max(weight.abs());
            while whole(weight * factor) / factor != weight {
                factor *= 10.0;
                if factor > LARGEST_FACTOR || largest * factor > LARGEST_WHOLE {
                    return Self::Floating;
                }
            }
        }
        if largest * factor > LARGEST_WHOLE { Self::Floating } else { Self::Whole(factor) }
    }

    pub(super) fn cost(self, weight: f64) -> Cost {
        match self {
            Self::Whole(factor) if weight.is_finite() => Cost(whole(weight * factor)),
            // Adding zero turns -0 into 0.
            _ => Cost(weight + 0.0),
        }
    }

    /// The weight that `cost` was made from, exactly.
    pub(super) fn weight(self, cost: Cost) -> f64 {
        match self {
            Self::Whole(factor) => cost.0 / factor,
            Self::Floating => cost.0,
        }
    }

    /// A sum of costs as a number to show, without the noise of rounding.
    pub(crate) fn value(self, cost: Cost) -> f64 {
        let value = self.weight(cost);
        let exact = cost.0.abs() <= (1u64 << 53) as f64 && (self != Self::Floating || value.fract() == 0.0);
        if exact { value } else { format!("{value:.14e}").parse().unwrap_or(value) }
    }
}

/// Rounds to the nearest whole number without a call into the maths library.
fn whole(value: f64) -> f64 {
    (value + 0.5_f64.copysign(value)) as i64 as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn total(weights: &[f64]) -> f64 {
        let scale = Scale::fitting(weights.iter().copied());
        assert!(weights.iter().all(|&weight| scale.weight(scale.cost(weight)) == weight));
        scale.value(weights.iter().map(|&weight| scale.cost(weight)).sum())
    }

    #[test]
    fn decimals_add_exactly() {
        assert_eq!(total(&[0.1, 0.2]), 0.3);
        assert_eq!(total(&[0.1; 1000]), 100.0);
        assert_eq!(total(&[1e-9, 1000.5, -2.0]), 998.500000001);
    }

    #[test]
    fn weights_of_any_spread_survive() {
        assert_eq!(total(&[0.1, 0.2, 1e-200]), 0.3);
        assert_eq!(total(&[1e280, 1.0]), 1e280);
        assert_eq!(total(&[4e15, 1.0]), 4_000_000_000_000_001.0);
    }
}
