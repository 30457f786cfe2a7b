//! Text with commas, semicolons or tabs between its cells (RFC 4180), in which a line that starts with `#` is a comment.

use super::table::Record;

/// The records, as far as they can be read, and what stopped the reading.
pub fn records(mut rest: &str, delimiter: char) -> (Vec<Record>, Option<String>) {
    let (mut records, mut number) = (Vec::new(), 0);
    while !rest.is_empty() {
        // Quotes mean nothing in a comment: a stray one would swallow the rows below it.
        let (is_comment, mut cells) = (rest.trim_start_matches(' ').starts_with('#'), Vec::new());
        number += 1;
        loop {
            let opened = rest.trim_start_matches(' ').strip_prefix('"').filter(|_| !is_comment);
            let (quoted, after) = match opened.map(unquote) {
                Some(Some(found)) => found,
                Some(None) => return (records, Some(format!("row {number}: a quote is never closed"))),
                None => (String::new(), rest),
            };
            let (plain, after) = after.split_at(after.find([delimiter, '\n', '\r']).unwrap_or(after.len()));
            cells.push(quoted + if opened.is_some() { plain.trim_end() } else { plain.trim() });
            match after.strip_prefix(delimiter) {
                Some(next) => rest = next,
                None => {
                    rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default();
                    break;
                }
            }
            if cells.len() >= Record::MAX_CELLS {
                return (
                    records,
                    Some(format!("row {number}: it has more than the limit of {} cells", Record::MAX_CELLS)),
                );
            }
        }
        // A spreadsheet puts quotes round a comment that has a comma in it.
        let is_comment = is_comment || Record::is_lone_remark(&cells);
        records.extend(Record::unless_empty(number, cells, is_comment));
        if records.len() > Record::MAX_ROWS {
            return (records, Some(format!("it has more than the limit of {} rows", Record::MAX_ROWS)));
        }
    }
    (records, None)
}

/// From after an opening quote: the text up to the closing one, and what follows that.
fn unquote(mut rest: &str) -> Option<(String, &str)> {
    let mut text = String::new();
    loop {
        let (inside, after) = rest.split_once('"')?;
        text += inside;
        match after.strip_prefix('"') {
            Some(next) => rest = next,
            None => return Some((text, after)),
        }
        text.push('"');
    }
}

/// Whether a spreadsheet would take it for a formula, once any guards are off.
fn is_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Text as a cell that no spreadsheet runs, and that [`records`] and [`unguarded`] give back whole.
pub fn text_cell(text: &str) -> String {
    let guarded = if is_formula(text) { format!("'{text}") } else { text.to_owned() };
    let needs_quotes = text.contains([',', ';', '\t', '"', '\n', '\r']) || text.trim() != text;
    if needs_quotes { format!("\"{}\"", guarded.replace('"', "\"\"")) } else { guarded }
}

pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn any_text_comes_back_whole_and_is_never_a_formula(text in "[a歯 '=+@#\",;\t\r\n-]{0,6}") {
            let (found, fault) = records(&format!("1,{},2\r\n3", text_cell(&text)), ',');
            prop_assert_eq!((found.len(), found[0].cells.len(), fault), (2, 3, None));
            prop_assert!(!found[0].cells[1].starts_with(['=', '+', '-', '@', '\t', '\r']));
            prop_assert_eq!(unguarded(&found[0].cells[1]), text);
        }
    }
}
