#!/bin/sh
# Draws docs/report.png, the first page of the example's report. Needs a build and pdftoppm.
set -eu
cd "$(dirname "$0")"
node ../dist/bin/forscript.cjs report memory-stick.transcript --signers allowed_signers \
  --format pdf -o - | pdftoppm -png -r 110 -singlefile - ../docs/report
