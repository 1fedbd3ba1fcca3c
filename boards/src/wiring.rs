//! A board's wiring, as tables made from its constraint file.

use crate::constraints::Pin;
use crate::signals::{Direction, Signal};
use crate::{Board, Error};

/// One Markdown table for each group of builds. Pins that never leave the board are left out.
pub fn wiring(board: &Board) -> Result<String, Error> {
    let in_file = |problem| Error::Constraints { file: board.name.to_owned(), problem };
    let mut tables = Vec::new();
    for section in board.family.syntax.parse(board.constraints).map_err(in_file)? {
        let outside = section.pins.iter().filter(|pin| !pin.place.starts_with("on the board"));
        let mut rows: Vec<_> = outside.filter_map(row).collect();
        if !rows.is_empty() {
            rows.insert(
                0,
                ["Where", "FPGA pin", "Port", "Direction", "Purpose"].map(str::to_owned),
            );
            tables.push(format!("### Builds: {}\n\n{}", section.builds.join(", "), table(&rows)));
        }
    }
    Ok(tables.join("\n"))
}

fn row(pin: &Pin) -> Option<[String; 5]> {
    let (signal, _) = Signal::behind(pin.port().0)?;
    let direction = match signal.direction {
        Direction::In => "in",
        Direction::Out => "out",
        Direction::OpenDrain => "open drain",
        Direction::Both => "in and out",
    };
    Some(
        [&pin.place, &pin.site, &format!("`{}`", pin.name), direction, signal.meaning]
            .map(str::to_owned),
    )
}

/// With its columns in line, so that it also reads well in a terminal.
fn table(rows: &[[String; 5]]) -> String {
    let widths: [usize; 5] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    let line = |row: &[String; 5]| {
        let cells: String =
            row.iter().zip(widths).map(|(cell, width)| format!(" {cell:width$} |")).collect();
        format!("|{cells}\n")
    };
    let rule = widths.map(|width| "-".repeat(width));
    [&rows[0], &rule].into_iter().chain(&rows[1..]).map(line).collect()
}
