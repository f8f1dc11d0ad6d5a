//! Closed intervals with `f64` ends: `inari`'s where that crate builds, and an outward-rounded equivalent elsewhere.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

#[cfg(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")))]
use inari::Interval as Backend;
#[cfg(not(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma"))))]
use portable::Backend;

/// A closed interval that is not empty. An infinite end means that there is no bound on that side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    /// An end that has overflowed is moved outward, and one that is NaN gives no bound.
    #[inline]
    pub(crate) const fn new(low: f64, high: f64) -> Self {
        if low < f64::INFINITY && high > f64::NEG_INFINITY {
            return Self { low, high };
        }
        let low = if low.is_nan() { f64::NEG_INFINITY } else { low.min(f64::MAX) };
        let high = if high.is_nan() { f64::INFINITY } else { high.max(f64::MIN) };
        Self { low, high }
    }

    pub(crate) const fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    pub(crate) fn entire() -> Self {
        Self { low: f64::NEG_INFINITY, high: f64::INFINITY }
    }

    #[inline]
    pub(crate) fn low(self) -> f64 {
        self.low
    }

    #[inline]
    pub(crate) fn high(self) -> f64 {
        self.high
    }

    #[inline]
    pub(crate) fn middle(self) -> f64 {
        if self.low == self.high { self.low } else { self.low / 2.0 + self.high / 2.0 }
    }

    #[inline]
    pub(crate) fn width(self) -> f64 {
        self.high - self.low
    }

    /// The largest absolute value.
    pub(crate) fn size(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    #[inline]
    pub(crate) fn hull(self, other: Self) -> Self {
        // No end is NaN, so the quicker comparisons will do.
        let low = if other.low < self.low { other.low } else { self.low };
        Self { low, high: if other.high > self.high { other.high } else { self.high } }
    }

    #[inline]
    pub(crate) fn common(self, other: Self) -> Option<Self> {
        self.meets(other).then_some(Self {
            low: if other.low > self.low { other.low } else { self.low },
            high: if other.high < self.high { other.high } else { self.high },
        })
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// Whether `inner` is in the interior.
    pub(crate) fn surrounds(self, inner: Self) -> bool {
        self.low < inner.low && inner.high < self.high
    }

    /// How every member compares with every member of `other`, if that is always the same.
    #[inline]
    pub(crate) fn compare(self, other: Self) -> Option<Ordering> {
        if self.high < other.low {
            Some(Ordering::Less)
        } else if self.low > other.high {
            Some(Ordering::Greater)
        } else {
            (self.low == other.high && self.high == other.low).then_some(Ordering::Equal)
        }
    }

    fn apply(self, other: Self, operation: impl FnOnce(Backend, Backend) -> Backend) -> Self {
        let [Ok(a), Ok(b)] = [self, other].map(|x| Backend::try_from((x.low, x.high))) else { return Self::entire() };
        let result = operation(a, b);
        if result.inf() <= result.sup() { Self::new(result.inf(), result.sup()) } else { Self::entire() }
    }
}

macro_rules! operations {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Interval {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.apply(other, $name::$method)
            }
        }
    )*};
}
operations!(Add add, Sub sub, Mul mul, Div div);

#[cfg(any(test, not(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")))))]
pub(super) mod portable {
    //! The part of `inari`'s interface that is used here, by rounding to nearest and stepping outward.

    use std::ops::{Add, Div, Mul, Sub};

    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Backend(f64, f64);

    impl Backend {
        const ENTIRE: Self = Self(f64::NEG_INFINITY, f64::INFINITY);

        pub(crate) fn inf(self) -> f64 {
            self.0
        }

        pub(crate) fn sup(self) -> f64 {
            self.1
        }

        /// The range of an operation that is monotone in each argument.
        fn corners(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
            let values = [(self.0, other.0), (self.0, other.1), (self.1, other.0), (self.1, other.1)];
            // A NaN comes from 0·∞ or ∞/∞, where the corners beside it and zero bound the result.
            let [a, b, c, d] = values.map(|(a, b)| Some(operation(a, b)).filter(|v| !v.is_nan()).unwrap_or(0.0));
            Self(a.min(b).min(c.min(d)).next_down(), a.max(b).max(c.max(d)).next_up())
        }
    }

    impl TryFrom<(f64, f64)> for Backend {
        type Error = ();
        fn try_from((low, high): (f64, f64)) -> Result<Self, ()> {
            (low <= high).then_some(Self(low, high)).ok_or(())
        }
    }

    impl Add for Backend {
        type Output = Self;
        fn add(self, other: Self) -> Self {
            Self((self.0 + other.0).next_down(), (self.1 + other.1).next_up())
        }
    }

    impl Sub for Backend {
        type Output = Self;
        fn sub(self, other: Self) -> Self {
            Self((self.0 - other.1).next_down(), (self.1 - other.0).next_up())
        }
    }

    impl Mul for Backend {
        type Output = Self;
        fn mul(self, other: Self) -> Self {
            self.corners(other, f64::mul)
        }
    }

    impl Div for Backend {
        type Output = Self;
        fn div(self, other: Self) -> Self {
            if other.0 <= 0.0 && other.1 >= 0.0 { Self::ENTIRE } else { self.corners(other, f64::div) }
        }
    }
}
