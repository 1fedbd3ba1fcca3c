//! The lists. An inner signal's path is that of the rust-hdl fields that lead to it.
//!
//! A probe must be a flip-flop or a memory's output: looking at anything else would stop Verilator
//! from optimising it away.

signals! {
    /// Input pins.
    INPUTS: Input {
        Reset = "reset",
        BootFromFlash = "boot_from_flash",
        SetupLock = "setup_lock",
        FactoryDefaults = "factory_defaults",
        Rxd = "rxd",
        CtsN = "cts_n",
        DsrN = "dsr_n",
        DcdN = "dcd_n",
        AuxRxd = "aux_rxd",
        AuxCtsN = "aux_cts_n",
        Ps2Clock = "ps2_clock_in",
        Ps2Data = "ps2_data_in",
        FlashMiso = "flash_miso",
    }
    ExtraInput {
        // It is 16 bits wide, so it must stay the last.
        UsbAnswer = "usb_answer",
    }

    /// Output pins.
    OUTPUTS: Output {
        Txd = "txd",
        RtsN = "rts_n",
        DtrN = "dtr_n",
        AuxTxd = "aux_txd",
        AuxRtsN = "aux_rts_n",
        Ps2ClockLow = "ps2_clock_low",
        Ps2DataLow = "ps2_data_low",
        Beeper = "beeper",
        FlashCsN = "flash_cs_n",
        FlashSck = "flash_sck",
        FlashMosi = "flash_mosi",
        Bell = "bell",
        Lost = "lost",
        RowLate = "row_late",
        Waiting = "waiting",
    }
    ExtraOutput {
        UsbWrite = "usb_write",
    }

    /// Memories inside.
    MEMORIES: Memory {
        ProgramEven = "processor.code.even.words",
        ProgramOdd = "processor.code.odd.words",
        BootRom = "processor.code.boot.words",
        Data = "processor.ram.words",
        Registers = "processor.cpu.registers.first_copy.words",
        Display = "memory.cells.words",
        CharacterRom = "display.pipeline.rom.rom.words",
    }
    ExtraMemory {
        Characters = "display.pipeline.rom.rom.words",
        Ink = "ink.plane.words",
    }

    /// Flip-flops inside.
    PROBES: Probe {
        Video = "display.controls",
        Cursor = "display.cursor",
        Window = "display.window",
        Line25 = "display.line_25",
        Smooth = "display.smooth",
        Frames = "display.sequencer.frame_count",
        ScanLine = "display.pipeline.crtc.line",
        FetchedRow = "display.sequencer.row",
        FillingBuffer = "display.sequencer.filling",
        DmaState = "display.dma.state",
        DmaSource = "display.dma.source",
        DmaPlace = "display.dma.place",
        DisplayData = "memory.cells.read_data",
        BufferData = "display.row_buffer.read_data",
        DotCount = "display.pipeline.divider.count",
        Column = "display.pipeline.crtc.character",
        RowLine = "display.pipeline.rows.line",
        RowSize = "display.pipeline.rows.size",
        ShownBuffer = "display.pipeline.rows.buffer",
        BufferFreed = "display.pipeline.rows.freed",
        RomData = "display.pipeline.rom.rom.read_data",
        Shifter = "display.pipeline.shifter.stages",
        Underlining = "display.pipeline.attributes.underlining",
        Inverting = "display.pipeline.attributes.inverting",
        Dimming = "display.pipeline.attributes.dimming",
        CellHsync = "display.pipeline.latch.cell_hsync",
        CellVsync = "display.pipeline.latch.cell_vsync",
        PinVideo = "display.pipeline.latch.pin_video",
        PinHalf = "display.pipeline.latch.pin_half",
        PinHsync = "display.pipeline.latch.pin_hsync",
        PinVsync = "display.pipeline.latch.pin_vsync",
        PinActive = "display.pipeline.latch.pin_active",
        Line = "serial.line",
        RingLevel = "serial.ring.count",
        HostInRate = "serial.host_in.timer.rate",
        HostInFormat = "serial.host_in.frame_format",
        HostOutRate = "serial.host_out.timer.rate",
        HostOutFormat = "serial.host_out.frame_format",
        AuxInRate = "serial.aux_in.timer.rate",
        AuxInFormat = "serial.aux_in.frame_format",
        AuxOutRate = "serial.aux_out.timer.rate",
        AuxOutFormat = "serial.aux_out.frame_format",
        CpuRunning = "supervisor.cpu_running",
        RestartedByTrap = "supervisor.by_trap",
        RestartedByWatchdog = "supervisor.by_watchdog",
        ExecutePc = "processor.cpu.pc",
        ExecuteKind = "processor.cpu.kind",
        DecodePc = "processor.cpu.decode_pc",
    }
    ExtraProbe {
        BusAddress = "processor.bus.latched_address",
        BusData = "processor.bus.latched_data",
        ColourMode = "display.colour_mode",
        InkRegister = "ink.pen",
    }
}
