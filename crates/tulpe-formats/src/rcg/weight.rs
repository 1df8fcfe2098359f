//! The spellings of a weight.

use tulpe_grammar::Weight;

/// Parses a finite weight that is not negative, such as `3`, `0.25`, `2.5e-3`, `1/4` or `0x1.8p-2`.
pub(crate) fn parse(text: &str) -> Option<f64> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let weight = number(numerator.trim())? / number(denominator.trim())?;
    (weight.is_finite() && weight >= 0.0).then_some(weight)
}

/// The same for the weight of a tree, a family or an entry, which is above 0.
pub(crate) fn positive(text: &str) -> Result<Weight, String> {
    parse(text).and_then(Weight::new).ok_or_else(|| {
        format!("a weight is a number above 0, such as 0.5 or 1/3, and not `{text}`")
    })
}

fn number(text: &str) -> Option<f64> {
    let Some(hexadecimal) = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) else {
        // `inf` and `nan` are likelier to be words.
        return text.parse().ok().filter(|number: &f64| number.is_finite());
    };
    let (digits, exponent) = hexadecimal.split_once(['p', 'P']).unwrap_or((hexadecimal, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u64::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let scale = 16f64.powi(fraction.len().try_into().ok()?);
    Some(mantissa as f64 / scale * 2f64.powi(exponent.parse().ok()?))
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_spelling_of_three_eighths() {
        for text in ["0.375", ".375", "3.75e-1", "3/8", "3 / 8", "1.5/4", "0x1.8p-2", "0x3p-3"] {
            assert_eq!(parse(text), Some(0.375), "{text}");
        }
        assert_eq!(["1/0", "-1", "nan", "inf", "0x", "NP"].map(parse), [None; 6]);
    }
}
