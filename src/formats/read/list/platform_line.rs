//! The comment by which a list gives the size of its platform: `# platform 250 200`, or `# Platform: 25 x 20 cm`.

use crate::formats::typed::{self, ValueError};
use glam::DVec2;

#[derive(Debug, thiserror::Error)]
pub enum PlatformLineError {
    #[error("the platform line should read: # platform WIDTH DEPTH")]
    NoDepth,
    #[error(transparent)]
    Size(#[from] ValueError),
}

/// Returns the width and depth in mm, or `None` if the cells are some other comment.
pub fn parse(cells: &[String]) -> Result<Option<DVec2>, PlatformLineError> {
    // The comment has been split at the list's delimiter, which may have been a decimal comma.
    let comment = cells.join(",").to_lowercase();
    let Some(sizes) = comment.trim_start_matches(['#', ' ', ',']).strip_prefix("platform") else {
        return Ok(None);
    };

    // If no number follows the word "platform", it is an ordinary remark.
    let words = words_of(sizes);
    let is_number = |word: &&str| word.starts_with(|first: char| first.is_ascii_digit() || first == '-');
    if !words.first().is_some_and(is_number) {
        return Ok(None);
    }

    let [width, depth, later @ ..] = &words[..] else {
        return Err(PlatformLineError::NoDepth);
    };
    // A height may stand between the depth and the unit.
    let unit = later.iter().take(2).find(|word| typed::unit(word).is_ok()).unwrap_or(&"");

    let size = typed::platform_size(&format!("{width}x{depth}{unit}"))?;
    Ok(Some(DVec2::new(size.width, size.depth)))
}

fn words_of(sizes: &str) -> Vec<&str> {
    let words = sizes.split([' ', '\t', ';', 'x', '×', ':', '=']).map(|word| word.trim_matches(','));
    let words: Vec<&str> = words.filter(|&word| !word.is_empty() && word != "mm").collect();

    // A comma parts two numbers only where nothing else does.
    match words[..] {
        [only] => only.split(',').collect(),
        _ => words,
    }
}
