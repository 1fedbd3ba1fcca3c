name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  # The program, and each board's pictures on its default chip with the host on RS-232.
  packages:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package --bitstreams release
      - name: The tag is the program's version
        run: test "$GITHUB_REF_NAME" = "v$(target/release/dotclock --version | cut -d' ' -f2)"
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: release

  # The builds for a first try with no RS-232 parts, and the ULX3S's other chips.
  more-bitstreams:
    needs: packages
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      matrix:
        build:
          - --board icebreaker --host usb
          - --board tangnano20k --host usb
          - --board ulx3s --fpga 12f --video dvi --host usb
          - --board ulx3s --fpga 25f --video dvi --host usb
          - --board ulx3s --fpga 45f --video dvi --host usb
          - --board ulx3s --fpga 85f --video dvi --host usb
          - --board ulx3s --fpga 25f --video vga
          - --board ulx3s --fpga 25f --video dvi
          - --board ulx3s --fpga 25f --video native
          - --board ulx3s --fpga 45f --video vga
          - --board ulx3s --fpga 45f --video dvi
          - --board ulx3s --fpga 45f --video native
          - --board ulx3s --fpga 85f --video vga
          - --board ulx3s --fpga 85f --video dvi
          - --board ulx3s --fpga 85f --video native
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: packages
          path: packages
      - run: sudo apt-get install -y --no-install-recommends ./packages/*.deb
      - run: DOTCLOCK=dotclock scripts/package-bitstream release --pinned-tools ${{ matrix.build }}
      - uses: actions/upload-artifact@v4
        with:
          name: bitstream-${{ strategy.job-index }}
          path: release

  publish:
    needs: [packages, more-bitstreams]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Attach everything, with its checksums
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum dotclock* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dotclock* SHA256SUMS
