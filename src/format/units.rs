//! The units of a CAD drawing.

use dashu_int::UBig;
use dashu_ratio::RBig;

/// A value of DXF's `$INSUNITS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Units(usize);

/// Each unit in millimetres, as digits and a power of ten. The survey units, which are no decimals, are rounded.
const SIZES: [(u64, i32); 25] = [
    (1, 0),                  // not stated
    (254, -1),               // inch
    (3048, -1),              // foot
    (1_609_344, 0),          // mile
    (1, 0),                  // millimetre
    (1, 1),                  // centimetre
    (1, 3),                  // metre
    (1, 6),                  // kilometre
    (254, -7),               // microinch
    (254, -4),               // mil
    (9144, -1),              // yard
    (1, -7),                 // ångström
    (1, -6),                 // nanometre
    (1, -3),                 // micrometre
    (1, 2),                  // decimetre
    (1, 4),                  // decametre
    (1, 5),                  // hectometre
    (1, 12),                 // gigametre
    (1_495_978_707, 5),      // astronomical unit
    (94_607_304_725_808, 5), // light year
    (30_856_775_814_914, 6), // parsec
    (304_800_609_601, -9),   // survey foot
    (254_000_508_001, -10),  // survey inch
    (914_401_828_804, -9),   // survey yard
    (1_609_347_218_694, -6), // survey mile
];

impl Units {
    /// Taken for millimetres where a size is needed.
    pub(super) const UNSTATED: Self = Self(0);
    pub(super) const MILLIMETRES: Self = Self(4);

    pub(super) fn from_code(code: usize) -> Option<Self> {
        (code < SIZES.len()).then_some(Self(code))
    }

    pub(super) fn code(self) -> usize {
        self.0
    }

    pub(super) fn is_imperial(self) -> bool {
        matches!(self.0, 1..=3 | 8..=10 | 21..)
    }

    /// The size in millimetres, as digits and a power of ten.
    pub(super) fn decimal(self) -> (u64, i32) {
        SIZES[self.0]
    }

    pub(super) fn millimetres(self) -> RBig {
        let (digits, exponent) = self.decimal();
        let power = RBig::from(UBig::from(10u8).pow(exponent.unsigned_abs() as usize));
        if exponent < 0 { RBig::from(digits) / power } else { RBig::from(digits) * power }
    }
}
