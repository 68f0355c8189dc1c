#!/usr/bin/env node
require("../dist/cli.cjs").main(process.argv, require("node:path").dirname(__dirname));
