#!/usr/bin/env node
require("./load.cjs").load().exports.main(process.argv, require("node:path").dirname(__dirname));
