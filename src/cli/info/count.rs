//! Counts of any size: an orthogonal graph may have nearly 2^255 edges.

/// `factor` × 2^`doublings`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Count {
    factor: u128,
    doublings: u32,
}

impl From<usize> for Count {
    fn from(value: usize) -> Self {
        Self::doubled(value as u128, 0)
    }
}

impl Count {
    pub(super) fn doubled(factor: u128, doublings: u32) -> Self {
        Self { factor, doublings }
    }

    /// Exact, in decimal.
    pub(super) fn digits(self) -> String {
        let mut digits: Vec<u8> = self.factor.to_string().bytes().rev().map(|digit| digit - b'0').collect();
        for _ in 0..self.doublings {
            let mut carry = 0;
            for digit in &mut digits {
                let doubled = *digit * 2 + carry;
                (*digit, carry) = (doubled % 10, doubled / 10);
            }
            digits.extend((carry > 0).then_some(carry));
        }
        digits.iter().rev().map(|digit| char::from(b'0' + digit)).collect()
    }

    /// `66,707`, or beyond 64 bits `3 * 2^127 (about 5.1e38)`.
    pub(super) fn readable(self) -> String {
        if let Ok(value) = self.digits().parse() {
            return crate::text::grouped(value);
        }
        let twos = self.factor.trailing_zeros();
        let exact = match (self.factor >> twos, self.doublings + twos) {
            (1, power) => format!("2^{power}"),
            (odd, 0) => odd.to_string(),
            (odd, power) => format!("{odd} * 2^{power}"),
        };
        format!("{exact} (about {:.1e})", self.factor as f64 * f64::from(self.doublings).exp2())
    }
}
