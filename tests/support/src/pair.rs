use dotclock_sim::{Dot, Engine, Error, Frame, Options, Screen, Simulator};

/// One terminal on both engines. Each step is taken on both, and they must end with the same
/// screen, replies and bells. What a test reads comes from the gateware.
pub struct Pair {
    /// The Verilated gateware.
    pub rtl: Simulator,
    /// The terminal library, compiled for this computer.
    pub model: Simulator,
}

impl Pair {
    /// A terminal of this type on its defaults, but at 921,600 baud to save time.
    #[track_caller]
    pub fn new(terminal: &str) -> Self {
        Self::with(terminal, &[])
    }

    /// The same, with settings.
    #[track_caller]
    pub fn with(terminal: &str, settings: &[(&str, &str)]) -> Self {
        let mut all = [("terminal", terminal), ("baud", "921600")]
            .into_iter()
            .chain(settings.iter().copied());
        Self::start(
            all.try_fold(Options::default(), |options, (key, value)| options.set(key, value))
                .unwrap(),
        )
    }

    /// A terminal with these options, whichever engine they name.
    #[track_caller]
    pub fn start(options: Options) -> Self {
        let start = |engine| Simulator::start(&options.clone().engine(engine)).unwrap();
        Self { model: start(Engine::Model), rtl: start(Engine::Rtl) }
    }

    /// Does anything at all to both. They must agree on the result too.
    #[track_caller]
    pub fn both<T: PartialEq + std::fmt::Debug>(
        &mut self,
        mut step: impl FnMut(&mut Simulator) -> T,
    ) -> T {
        let (model, rtl) = (step(&mut self.model), step(&mut self.rtl));
        assert_eq!(rtl, model, "the gateware (left) and the model differ");
        self.compare();
        rtl
    }

    /// The host sends `bytes`, and the terminal must handle them all.
    #[track_caller]
    pub fn send(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.try_send(bytes).unwrap();
        self
    }

    /// For input that may leave the terminal blocked.
    #[track_caller]
    pub fn try_send(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        self.both(|terminal| terminal.send(bytes.as_ref()))
    }

    /// Types a script of keys, and the terminal must handle them all.
    #[track_caller]
    pub fn keys(&mut self, script: &str) -> &mut Self {
        self.try_keys(script).unwrap();
        self
    }

    /// For keys that may leave the terminal blocked.
    #[track_caller]
    pub fn try_keys(&mut self, script: &str) -> Result<(), Error> {
        self.both(|terminal| terminal.type_keys(script))
    }

    /// Starts again with only what the flash chip has kept.
    #[track_caller]
    pub fn power_cycle(&mut self) -> &mut Self {
        self.both(Simulator::power_cycle).unwrap();
        self
    }

    /// What has gone to the host since the last call.
    #[track_caller]
    pub fn sent(&mut self) -> Vec<u8> {
        self.both(|terminal| terminal.host().take_received())
    }

    /// What has gone to the printer since the last call.
    #[track_caller]
    pub fn printed(&mut self) -> Vec<u8> {
        self.both(|terminal| terminal.printer().take_received())
    }

    /// The gateware's screen.
    pub fn screen(&self) -> Screen {
        self.rtl.screen()
    }

    /// A row without its trailing spaces.
    pub fn row(&self, row: usize) -> String {
        self.screen().rows[row].trim_end_matches(' ').to_owned()
    }

    /// The first 24 rows likewise, without the empty ones at the end.
    pub fn rows(&self) -> Vec<String> {
        let mut rows: Vec<String> =
            self.screen().to_string().lines().take(24).map(String::from).collect();
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        rows
    }

    /// A row's 80 sums of [`crate::attribute`] bits.
    pub fn attributes(&self, row: usize) -> Vec<u8> {
        self.screen().attributes.swap_remove(row)
    }

    /// Row and column, from 0.
    pub fn cursor(&self) -> (usize, usize) {
        let cursor = self.screen().cursor;
        (cursor.row, cursor.column)
    }

    /// How often the bell has rung.
    pub fn bells(&self) -> u64 {
        self.rtl.bells()
    }

    /// A frame from the gateware's pins, which the model's must equal dot for dot. It costs up
    /// to half a second of the terminal's time, so turn `status-line` and its clock off.
    #[track_caller]
    pub fn frame(&mut self) -> Frame {
        let (rtl, model) = (self.rtl.frame().unwrap(), self.model.frame().unwrap());
        assert_same_dots(&rtl, &model);
        rtl
    }

    /// The gateware's very next frame, which the software renderer must draw alike from the
    /// gateware's own display RAM. For pictures that move.
    #[track_caller]
    pub fn next_frame(&mut self) -> Frame {
        let (frame, scene) = self.rtl.next_scene().unwrap();
        assert_same_dots(&frame, &scene.render(&self.rtl.options().font));
        frame
    }

    #[track_caller]
    fn compare(&mut self) {
        let [rtl, model] =
            [&self.rtl, &self.model].map(|terminal| without_clock(terminal.screen()));
        assert!(rtl.rows == model.rows, "the gateware shows\n{rtl}and the model\n{model}");
        assert_eq!(rtl, model, "the gateware (left) and the model differ");
        assert_eq!(self.rtl.host().received(), self.model.host().received(), "the replies differ");
        assert_eq!(
            self.rtl.printer().received(),
            self.model.printer().received(),
            "the prints differ"
        );
        assert_eq!(self.rtl.bells(), self.model.bells(), "the bells differ");
        assert_eq!(
            (self.rtl.host().bad_frames, self.rtl.printer().bad_frames),
            (0, 0),
            "bad frames"
        );
        let restarts =
            [dotclock_sim::Probe::RestartedByTrap, dotclock_sim::Probe::RestartedByWatchdog];
        let rtl = self.rtl.rtl().unwrap();
        assert_eq!(restarts.map(|cause| rtl.probe(cause)), [0, 0], "the firmware trapped or hung");
        assert!(!rtl.output(dotclock_sim::Output::RowLate), "a row missed its deadline");
    }
}

/// The model's time is not exact, so the seconds on line 25 may differ.
fn without_clock(mut screen: Screen) -> Screen {
    let mut line: Vec<char> = screen.rows[24].chars().collect();
    let is_clock = |text: &[char]| text[0] == ':' && text[3] == ':';
    if let Some(at) = line.windows(6).position(is_clock) {
        line[at..at + 6].fill(':');
    }
    screen.rows[24] = line.into_iter().collect();
    screen
}

#[track_caller]
fn assert_same_dots(rtl: &Frame, model: &Frame) {
    let differs = |(a, b): (&Dot, &Dot)| a != b;
    if let Some(at) = rtl.dots().iter().zip(model.dots()).position(differs) {
        let (x, y) = (at % Frame::WIDTH, at / Frame::WIDTH);
        panic!(
            "dot {x} of line {y} is {:?} at the pins and {:?} in the model",
            rtl.dots()[at],
            model.dots()[at]
        );
    }
    let colours = [rtl, model].map(Frame::rgb);
    let mut pairs = colours[0].chunks(3).zip(colours[1].chunks(3)).enumerate();
    if let Some((at, (rtl, model))) = pairs.find(|(_, (a, b))| a != b) {
        let (x, y) = (at % Frame::WIDTH, at / Frame::WIDTH);
        panic!("dot {x} of line {y} is {rtl:x?} at the pins and {model:x?} in the model");
    }
    assert_eq!(rtl, model);
}
