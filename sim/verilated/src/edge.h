// Makes a rising edge of one of a model's clocks.
//
// Two calls of eval() would spend up to half of their time finding out what to do. Where build.rs
// has seen that only the clocks' rising edges trigger anything, the trigger is raised here, and
// the model's code for it is called directly.

enum class Clock { kDot, kPixel };

#ifdef CALLS_EDGES

// The triggers are an array of bool up to Verilator 5.008, then a set, and now an array of words.
template <class Triggers>
static auto raise_trigger(Triggers& triggers, int index, int) -> decltype(triggers.at(0), void()) {
    triggers.at(index) = true;
}

template <class Triggers>
static auto raise_trigger(Triggers& triggers, int index, int) -> decltype(triggers.set(0, true), void()) {
    triggers.set(index, true);
}

template <class Triggers>
static void raise_trigger(Triggers& triggers, int index, long) {
    triggers[0] = 1ULL << index;
}

// A bare `= {}` would give an array of words a null pointer to copy from.
template <class Triggers>
static void lower_triggers(Triggers& triggers) {
    triggers = Triggers{};
}

static void run_triggered(Native___024root* root) { Native___024root___eval_nba(root); }
static void run_triggered(Vga___024root* root) { Vga___024root___eval_nba(root); }

template <Clock clock, class Model>
static void edge(Model& model) {
    raise_trigger(model.rootp->__VnbaTriggered, static_cast<int>(clock), 0);
    run_triggered(model.rootp);
    // Or the next eval() would run the edge again.
    lower_triggers(model.rootp->__VnbaTriggered);
}

#else

template <Clock clock, class Model>
static void edge(Model& model) {
    CData& pin = clock == Clock::kDot ? model.dot_clock : model.pixel_clock;
    pin = 0;
    model.eval();
    pin = 1;
    model.eval();
}

#endif
