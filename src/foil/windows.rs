//! The least, or the union, of every window of a sequence, in a time that does not depend on the windows' length.
//!
//! The method is van Herk's (1992). The sequence is cut into blocks as long as a window, and running results are kept
//! both ways within each block. A window then consists of the end of one block and the start of the next:
//!
//! ```text
//! blocks    │ a b c d │ e f g h │
//! window        └───────┘
//!               b c d   e          = combine(to the end of its block from b, from the start of its block to e)
//! ```

/// Combines the values of each run of `length` neighbours, in order.
///
/// `combine` must be associative, and combining a value with itself must give that value, as a minimum does: a window
/// that is exactly one block is counted twice.
pub fn combine_windows<T: Copy>(values: &[T], length: usize, combine: impl Fn(T, T) -> T) -> impl Iterator<Item = T> {
    let mut from_block_start = values.to_vec();
    for block in from_block_start.chunks_mut(length) {
        for index in 1..block.len() {
            block[index] = combine(block[index - 1], block[index]);
        }
    }

    let mut to_block_end = values.to_vec();
    for block in to_block_end.chunks_mut(length) {
        for index in (1..block.len()).rev() {
            block[index - 1] = combine(block[index - 1], block[index]);
        }
    }

    let heads = to_block_end.into_iter();
    let tails = from_block_start.into_iter().skip(length - 1);
    heads.zip(tails).map(move |(head, tail)| combine(head, tail))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_of_every_length_have_the_minima_that_a_plain_scan_finds() {
        let values = [5, 3, 8, 1, 9, 7, 7, 2, 6, 4, 8];

        for length in 1..=values.len() {
            let found: Vec<i32> = combine_windows(&values, length, i32::min).collect();
            let scanned: Vec<i32> = values.windows(length).map(|window| *window.iter().min().unwrap()).collect();
            assert_eq!(found, scanned, "length {length}");
        }
    }
}
