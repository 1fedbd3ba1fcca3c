"""Prints the Verilog of a full-speed USB keyboard made of LUNA's gateware.

LUNA does the wire, the packets, the transfers and the standard requests. Only the HID class's
three requests are added here. The keyboard holds A down once it has been set to the boot protocol
and has been sent its LEDs.
"""

from types import SimpleNamespace

from amaranth import ClockDomain, Elaboratable, Module, Mux, Signal
from amaranth.back import verilog
from luna.gateware.usb.usb2.request import USBRequestHandler
from luna.usb2 import USBDevice, USBSignalInEndpoint
from usb_protocol.emitters import DeviceDescriptorCollection
from usb_protocol.types import USBRequestType, USBTransferType

SET_REPORT, SET_PROTOCOL = 0x09, 0x0B
KEY_A = 0x04
# Eight modifiers, a spare byte and six keys.
REPORT_DESCRIPTOR = bytes.fromhex(
    "05010906a101 050719e029e715002501750195088102 950175088101 950675082565190029658100 c0"
)


def descriptors() -> DeviceDescriptorCollection:
    collection = DeviceDescriptorCollection()
    with collection.DeviceDescriptor() as device:
        device.idVendor, device.idProduct, device.bNumConfigurations = 0x1209, 1, 1
    with collection.ConfigurationDescriptor() as configuration:
        with configuration.InterfaceDescriptor() as interface:
            interface.bInterfaceNumber = 0
            interface.bInterfaceClass = 3
            interface.bInterfaceSubclass = interface.bInterfaceProtocol = 1
            hid = bytes([9, 0x21, 0x11, 1, 0, 1, 0x22, len(REPORT_DESCRIPTOR), 0])
            interface.add_subordinate_descriptor(hid)
            with interface.EndpointDescriptor() as endpoint:
                endpoint.bEndpointAddress = 0x81
                endpoint.bmAttributes = USBTransferType.INTERRUPT
                endpoint.wMaxPacketSize, endpoint.bInterval = 8, 1
    collection.add_descriptor(REPORT_DESCRIPTOR, descriptor_type=0x22)
    return collection


class HidRequests(USBRequestHandler):
    """Accepts every request of the class, and notes two of them."""

    def __init__(self) -> None:
        super().__init__()
        self.boots, self.has_leds = Signal(), Signal()

    def elaborate(self, platform: None) -> Module:
        m, interface = Module(), self.interface
        setup = interface.setup
        with m.If(setup.type == USBRequestType.CLASS):
            m.d.comb += interface.claim.eq(1)
            with m.If(interface.rx_ready_for_response):
                m.d.comb += interface.handshakes_out.ack.eq(1)
                m.d.usb += self.has_leds.eq(setup.request == SET_REPORT)
            with m.If(interface.status_requested):
                m.d.comb += self.send_zlp()
                with m.If(setup.request == SET_PROTOCOL):
                    m.d.usb += self.boots.eq(setup.value == 0)
        return m


class Keyboard(Elaboratable):
    """Its clocks are 48 MHz and a quarter of that."""

    def __init__(self) -> None:
        self.domains = [ClockDomain("usb_io", reset_less=True), ClockDomain("usb", reset_less=True)]
        self.pins = SimpleNamespace(d_p=self.pin("dp"), d_n=self.pin("dm"))

    @staticmethod
    def pin(name: str) -> SimpleNamespace:
        return SimpleNamespace(**{end: Signal(name=f"{name}_{end}") for end in ["i", "o", "oe"]})

    def ports(self) -> list[Signal]:
        lines = [*vars(self.pins.d_p).values(), *vars(self.pins.d_n).values()]
        return [domain.clk for domain in self.domains] + lines

    def elaborate(self, platform: None) -> Module:
        m = Module()
        m.domains += self.domains
        m.submodules.device = device = USBDevice(bus=self.pins)
        requests = HidRequests()
        device.add_standard_control_endpoint(descriptors()).add_request_handler(requests)
        report = USBSignalInEndpoint(width=64, endpoint_number=1)
        device.add_endpoint(report)
        m.d.comb += [
            device.connect.eq(1),
            report.signal.eq(Mux(requests.boots & requests.has_leds, KEY_A << 16, 0)),
        ]
        return m


keyboard = Keyboard()
print(verilog.convert(keyboard, name="luna_keyboard", ports=keyboard.ports(), emit_src=False))
