//! The name of a curve.

use std::borrow::Cow;

/// Replaces each escape such as `\u{23}` by its character. Any other backslash stands for itself.
pub(super) fn unescaped(name: &str) -> Cow<'_, str> {
    const OPENER: &str = r"\u{";
    let Some((start, rest)) = name.split_once(OPENER) else { return name.into() };
    let escape = |after: &str| {
        let (digits, rest) = after.split_once('}')?;
        Some(format!("{}{rest}", char::from_u32(u32::from_str_radix(digits, 16).ok()?)?))
    };
    let rest: String = rest.split(OPENER).map(|after| escape(after).unwrap_or(format!("{OPENER}{after}"))).collect();
    format!("{start}{rest}").into()
}
