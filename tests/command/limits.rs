//! Input without end is refused at a limit, long before memory runs out.

use std::process::Command;

use crate::{Folder, Run, run};

/// Runs a line of the shell, in which `$0` is the program, in 200 MB of address space.
fn capped(line: &str) -> Run {
    let (folder, line) = (Folder::new(), format!("ulimit -v 200000; {line}"));
    let mut shell = Command::new("sh");
    shell.args(["-c", &line, env!("CARGO_BIN_EXE_dotclock")]).current_dir(folder.path(""));
    Run::from(shell.output().unwrap())
}

#[test]
fn every_file_that_is_read_has_a_limit() {
    for (line, limit) in [
        (r#""$0" sim /dev/zero"#, "256 MiB"),
        (r#"yes | "$0" sim --text --engine model"#, "256 MiB"),
        (r#"yes | "$0" trace --out t -"#, "256 MiB"),
        (r#""$0" sim --expect /dev/zero /dev/null"#, "16 MiB"),
        (r#""$0" sim --script /dev/zero"#, "16 MiB"),
        (r#"echo 'expect "/dev/zero"' | "$0" sim --engine model --script -"#, "16 MiB"),
    ] {
        capped(line).fails(1, &format!("over the limit of {limit}"));
    }
    capped(r#""$0" sim --flash /dev/zero /dev/null"#).fails(1, "8192 bytes long");
}

#[test]
fn a_film_has_a_limit() {
    for count in ["0", "36001", "99999999"] {
        run(&format!("sim --frames f --frame-count {count}"), "").fails(2, "the limit of 36000");
    }
    run("sim --frames f.mp4", "").fails(2, "NAME.gif");
}
