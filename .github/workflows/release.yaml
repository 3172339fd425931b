# A tag such as v0.2.0 makes a draft release with a binary and a wheel for each platform.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  RUST: "1.95.0"
  # The cryptography library's assembly, ready made, so that Windows needs no NASM.
  AWS_LC_SYS_PREBUILT_NASM: "1"

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x86_64, runner: ubuntu-22.04 }
          - { name: linux-arm64, runner: ubuntu-22.04-arm }
          - { name: macos-arm64, runner: macos-15 }
          - { name: macos-x86_64, runner: macos-15-intel }
          - { name: windows-x86_64, runner: windows-2022 }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      # The package's licence files are links.
      - run: git config --global core.symlinks true && git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUST" --profile minimal && rustup default "$RUST"

      - name: Build for Linux
        if: runner.os == 'Linux'
        run: |
          scripts/static-binary
          install -D target/static/powerset stage/powerset
          scripts/portable-wheel
          mv target/portable dist
      - name: Build for macOS or Windows
        if: runner.os != 'Linux'
        run: |
          cargo install --locked --path . --root installed
          mv installed/bin stage
          pip wheel --no-deps --wheel-dir dist ./python

      - name: Try both
        run: |
          stage/powerset minimize examples/ends-in-01.json
          pip install dist/*.whl pytest mypy automata-lib
          pytest python/tests
      - name: Pack the binary with its licences
        env:
          NAME: ${{ matrix.name }}
        run: |
          cp LICENSE NOTICE.md stage
          tar --create --gzip --file "dist/powerset-$NAME.tar.gz" --directory stage .
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.name }}
          path: dist

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-22.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - run: pipx run maturin sdist --manifest-path python/Cargo.toml --out dist
      - run: (cd dist && sha256sum -- * >../SHA256SUMS)
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag dist/* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
