//! Files that a user names, which may have no end and may come from any editor.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

const LONGEST_TEXT_MIB: u64 = 1;

/// All of `input`, unless it is longer than `mebibytes`.
pub fn read_at_most(input: impl Read, mebibytes: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if input.take((mebibytes << 20) + 1).read_to_end(&mut bytes)? as u64 > mebibytes << 20 {
        let problem = format!("it is over the limit of {mebibytes} MiB");
        return Err(io::Error::new(ErrorKind::FileTooLarge, problem));
    }
    Ok(bytes)
}

/// A text in UTF-8 or, with a byte-order mark, UTF-16. It is given without the mark, with line
/// feeds, and with no spaces at the end of a line, since the synthesis tools take nothing else.
pub fn read_text(path: &Path) -> io::Result<String> {
    let bytes = read_at_most(File::open(path)?, LONGEST_TEXT_MIB)?;
    let text = encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    Ok(text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect())
}
