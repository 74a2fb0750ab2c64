name: Downloads

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            build/windows/prefix
            build/windows/libraries/*/finished.txt
          key: windows-libraries-${{ github.ref_name }}-${{ hashFiles('tools/windows/**') }}
      - run: ./run package
      - run: ./run windows
      - run: ./run windows test
      - uses: actions/upload-artifact@v4
        with:
          name: downloads
          path: |
            build/solidtex-*-x86_64*
            build/solidtex_*.deb
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: downloads
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
