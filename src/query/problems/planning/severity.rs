//! From how bad failures are to the shades of a drawing.

use crate::scene::Shade;
use crate::text;

/// Among more failures that cut something off, only this many get the darkest shade. Every dead end of a town is one.
const MOST_DARKEST: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Severity {
    /// With the demand that is lost.
    CutsOff(f64),
    Adds(f64),
}

impl Severity {
    pub(super) fn amount(self) -> f64 {
        let (Self::CutsOff(amount) | Self::Adds(amount)) = self;
        amount
    }
}

/// Failures that cut something off have the darkest shade, or the two darkest. The rest are equal bands of added cost.
pub(super) struct Scale {
    most_added: f64,
    bands: usize,
    /// The most that is lost by a failure with the second darkest shade, if that is for such failures.
    lesser_loss: Option<f64>,
}

impl Scale {
    pub(super) fn of(failures: impl Iterator<Item = Severity>) -> Self {
        let (mut losses, mut most_added): (Vec<f64>, f64) = (Vec::new(), 0.0);
        for severity in failures {
            match severity {
                Severity::CutsOff(lost) => losses.push(lost),
                Severity::Adds(added) => most_added = most_added.max(added),
            }
        }
        losses.sort_unstable_by(|a: &f64, b: &f64| b.total_cmp(a));
        let lesser_loss: Option<f64> = losses.iter().skip(MOST_DARKEST).copied().find(|&lost: &f64| lost < losses[0]);
        let bands: usize = Shade::ALL.len() - usize::from(!losses.is_empty()) - usize::from(lesser_loss.is_some());
        Self { most_added, bands, lesser_loss }
    }

    /// The place of its shade in `Shade::ALL`.
    pub(super) fn level(&self, severity: Severity) -> usize {
        match severity {
            Severity::CutsOff(lost) => {
                self.bands + usize::from(self.lesser_loss.is_some_and(|lesser: f64| lost > lesser))
            }
            Severity::Adds(added) => {
                ((added / self.most_added * self.bands as f64).ceil() as usize).clamp(1, self.bands) - 1
            }
        }
    }

    /// For the legend of the shade whose worst failure is `top`.
    pub(super) fn meaning(&self, top: Severity) -> String {
        match (top, self.lesser_loss) {
            (Severity::Adds(added), _) => format!("up to +{}", text::rounded(added)),
            (Severity::CutsOff(_), None) => "cuts off".to_owned(),
            (Severity::CutsOff(lost), Some(lesser)) if lost > lesser => "cuts off most".to_owned(),
            (Severity::CutsOff(_), Some(_)) => "cuts off less".to_owned(),
        }
    }
}
