//! The currency in which a machine's prices are given. It is only a name: nothing is ever converted.

/// A sum that rounds to less than this is written with its cents.
const LEAST_WHOLE_SUM: f64 = 9.995;

/// A sign such as "€" or a code such as "CHF". It is empty where nobody has said what the prices are in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Currency(pub String);

impl Currency {
    /// That of the prices which a machine has until the operator enters their own.
    pub fn of_the_usual_prices() -> Self {
        Self("$".into())
    }

    /// A sum of money. A sign goes before it and a code after it: "€422" or "422 CHF".
    pub fn price(&self, sum: f64) -> String {
        let name = self.0.trim();
        let sum = if sum < LEAST_WHOLE_SUM { format!("{sum:.2}") } else { format!("{sum:.0}") };

        if name.ends_with(|last: char| last.is_alphanumeric() || last == '.') {
            format!("{sum} {name}")
        } else {
            format!("{name}{sum}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_goes_before_the_sum_and_a_code_after_it() {
        for (name, price) in [("€", "€422"), ("R$", "R$422"), ("CHF", "422 CHF"), ("kr.", "422 kr."), ("", "422")] {
            assert_eq!(Currency(name.into()).price(421.6), price);
        }
        assert_eq!(Currency::of_the_usual_prices().price(2.7), "$2.70");
    }
}
