// Runs a Verilated model for many clocks at a time, so that no call from Rust is made per clock.

#include <cstddef>
#include <cstdint>

// Each is a whole model, so that the compiler sees what a clock calls.
#include "Native.cpp"
#include "Vga.cpp"
#include "edge.h"
#include "signals.h"
#include "usb.h"

// The outputs as they were. It compares pin by pin: a wide load of bytes that were only just
// stored would hold up the host's pipeline on every clock.
class Outputs {
  public:
    template <class Root>
    explicit Outputs(const Root& root) {
#define X(bit, pin) pin = root.pin;
        OUTPUTS(X)
#undef X
    }

    template <class Root>
    bool still_hold(const Root& root) const {
#define X(bit, pin) && pin == root.pin
        return true OUTPUTS(X);
#undef X
    }

    uint32_t bits() const {
#define X(bit, pin) | uint32_t{pin} << bit
        return 0 OUTPUTS(X);
#undef X
    }

  private:
#define X(bit, pin) CData pin;
    OUTPUTS(X)
#undef X
};

// Both structs have their twins in lib.rs.
struct Run {
    uint32_t inputs;
    uint32_t watched;  // A change of these outputs ends the run.
    uint32_t outputs;
    uint64_t clocks;   // In: the most to run. Out: how many were.
    uint32_t* samples;  // If not null, takes one word for each dot.
    size_t sample_count;
};

struct Words {
    void* first;
    size_t bytes_each;
    size_t count;
};

struct Gateware {
    virtual ~Gateware() = default;
    virtual void run(Run& run) = 0;
    virtual int64_t run_dot() = 0;
    virtual Words memory(uint32_t which) = 0;
    virtual uint32_t probe(uint32_t which) = 0;
};

template <class Model, bool kOwnPixelClock>
class Simulation final : public Gateware {
  public:
    Simulation(uint32_t cpu_hz, uint32_t pixel_hz) : cpu_hz_(cpu_hz), pixel_hz_(pixel_hz) {
        context_.threads(1);
        top_ = new Model(&context_);
        top_->eval();
    }

    ~Simulation() override {
        // Verilator takes a model out of the thread's last context, which may be gone by now.
        Verilated::threadContextp(&context_);
        top_->final();
        delete top_;
    }

    void run(Run& run) override {
        auto& root = *top_->rootp;
        if (run.inputs != inputs_) {
            inputs_ = run.inputs;
            // Only the last pin is wider than a bit, and it fills its halfword.
#define X(bit, pin) root.pin = inputs_ >> bit & (sizeof root.pin == 1 ? 1 : 0xffff);
            INPUTS(X)
#undef X
            // An edge does not renew the logic that follows the inputs without a clock.
            top_->eval();
        }
        Outputs outputs(root);
        const uint32_t before = outputs.bits();
        uint32_t* sample = run.samples;
        uint64_t clocks = 0;
        while (clocks < run.clocks) {
            if (kOwnPixelClock) {
                for (phase_ += pixel_hz_; phase_ >= cpu_hz_; phase_ -= cpu_hz_) {
                    edge<Clock::kPixel>(*top_);
                    if (sample) *sample++ = picture();
                }
            }
            edge<Clock::kDot>(*top_);
            if (!kOwnPixelClock && sample) *sample++ = picture();
            ++clocks;
            if (outputs.still_hold(root)) continue;
            outputs = Outputs(root);
            if ((outputs.bits() ^ before) & run.watched) break;
        }
        run.outputs = outputs.bits();
        run.clocks = clocks;
        run.sample_count = sample - run.samples;
    }

    // Takes one of the pixels that are due before the CPU's next clock. Negative if none is left.
    int64_t run_dot() override {
        if (!kOwnPixelClock || phase_ + pixel_hz_ < cpu_hz_) return -1;
        phase_ -= cpu_hz_;
        edge<Clock::kPixel>(*top_);
        return picture();
    }

    Words memory(uint32_t which) override {
        switch (which) {
#define X(number, words) \
    case number: return {&top_->words[0], sizeof top_->words[0], sizeof top_->words / sizeof top_->words[0]};
            MEMORIES(X)
#undef X
        }
        return {nullptr, 0, 0};
    }

    uint32_t probe(uint32_t which) override {
        switch (which) {
#define X(number, signal) \
    case number: return top_->signal;
            PROBES(X)
#undef X
        }
        return 0;
    }

  private:
    uint32_t picture() const {
#define X(bit, pin) | uint32_t{top_->rootp->pin} << bit
        return 0 PICTURE(X);
#undef X
    }

    VerilatedContext context_;
    Model* top_;
    // The two clocks keep their true ratio: a pixel is due whenever this passes the CPU's rate.
    const int64_t cpu_hz_, pixel_hz_;
    int64_t phase_ = 0;
    uint32_t inputs_ = 0;
};

extern "C" {

Gateware* dotclock_new(uint32_t cpu_hz, uint32_t pixel_hz) {
    if (pixel_hz) return new Simulation<Vga, true>(cpu_hz, pixel_hz);
    return new Simulation<Native, false>(cpu_hz, 0);
}

void dotclock_delete(Gateware* gateware) { delete gateware; }
void dotclock_run(Gateware* gateware, Run* run) { gateware->run(*run); }
int64_t dotclock_run_dot(Gateware* gateware) { return gateware->run_dot(); }
Words dotclock_memory(Gateware* gateware, uint32_t which) { return gateware->memory(which); }
uint32_t dotclock_probe(Gateware* gateware, uint32_t which) { return gateware->probe(which); }
}
