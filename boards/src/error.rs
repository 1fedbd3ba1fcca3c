use std::io;
use std::path::{Path, PathBuf};

/// Why a design could not be generated, built or written to a board.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The options name something that does not exist, or do not go together.
    #[error("{0}")]
    Choice(String),
    /// A constraint file cannot be used.
    #[error("{file}: {problem}")]
    Constraints {
        /// Its name.
        file: String,
        /// What is wrong, and on which line.
        problem: String,
    },
    /// The factory defaults do not fit into the image.
    #[error(transparent)]
    Defaults(#[from] dotclock_image::DefaultsTooLong),
    /// A file could not be read or written.
    #[error("cannot {action} {}: {cause}", path.display())]
    File {
        /// What was tried, as a verb.
        action: &'static str,
        /// On which file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// Neither the system nor `DOTCLOCK_CACHE` names a cache folder.
    #[error("there is no cache folder for this user: set DOTCLOCK_CACHE to one")]
    NoCache,
    /// The pinned tools could not be installed, for this reason.
    #[error(
        "cannot install the synthesis tools: {0}. They need Python 3.11 or later with its venv module (the package python3-venv) and a connection to PyPI. Or put Yosys and nextpnr on PATH"
    )]
    Install(String),
    /// A synthesis tool failed.
    #[error("{tool} failed: {cause}\nIts log is {}", log.display())]
    Tool {
        /// Its name.
        tool: String,
        /// The lines of its log that say why.
        cause: String,
        /// The whole log.
        log: PathBuf,
    },
    /// No placement was fast enough.
    #[error(
        "timing is not met: {clock} runs at {actual_mhz:.3} MHz and is good for {max_mhz:.3}\nThe critical path is in {}", log.display()
    )]
    Timing {
        /// The clock's name.
        clock: String,
        /// What the board makes.
        actual_mhz: f64,
        /// What its logic can take.
        max_mhz: f64,
        /// nextpnr's log.
        log: PathBuf,
    },
    /// What was to be written is not a whole build for this board.
    #[error("{} is not a build to write: {problem}", folder.display())]
    NotABuild {
        /// Where the build was looked for.
        folder: PathBuf,
        /// What is wrong with it.
        problem: String,
    },
    /// openFPGALoader is missing, or failed.
    #[error("{0}")]
    Loader(String),
}

impl Error {
    /// For `map_err`.
    pub(crate) fn file(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        let path = path.to_owned();
        move |cause| Self::File { action, path, cause }
    }
}
