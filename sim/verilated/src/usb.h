// Runs the USB host's model an edge at a time. Its three clocks are not related.

#include "Usb.cpp"

class UsbHost {
  public:
    UsbHost() {
        context_.threads(1);
        top_ = new Usb(&context_);
        top_->eval();
    }

    ~UsbHost() {
        Verilated::threadContextp(&context_);
        top_->final();
        delete top_;
    }

    void set(uint32_t inputs) {
        if (inputs == inputs_) return;
        inputs_ = inputs;
        // From the highest pin down, so that each is left only its own bits.
#define X(bit, pin) top_->pin = inputs >> bit, inputs &= (1u << bit) - 1;
        USB_INPUTS(X)
#undef X
        top_->eval();
    }

    void edge(uint32_t clock) {
#ifdef CALLS_USB_EDGES
        raise_trigger(top_->rootp->__VnbaTriggered, clock, 0);
        Usb___024root___eval_nba(top_->rootp);
        lower_triggers(top_->rootp->__VnbaTriggered);
#else
        CData* const pins[] = {&top_->dot_clock, &top_->usb_clock, &top_->usb_sample_clock};
        *pins[clock] = 0;
        top_->eval();
        *pins[clock] = 1;
        top_->eval();
#endif
    }

    uint32_t outputs() const {
#define X(bit, pin) | uint32_t{top_->pin} << bit
        return 0 USB_OUTPUTS(X);
#undef X
    }

  private:
    VerilatedContext context_;
    Usb* top_;
    uint32_t inputs_ = 0;
};

extern "C" {

UsbHost* dotclock_usb_new() { return new UsbHost; }
void dotclock_usb_delete(UsbHost* host) { delete host; }

uint32_t dotclock_usb_settle(UsbHost* host, uint32_t inputs) {
    host->set(inputs);
    return host->outputs();
}

uint32_t dotclock_usb_edge(UsbHost* host, uint32_t inputs, uint32_t clock) {
    host->set(inputs);
    host->edge(clock);
    return host->outputs();
}
}
