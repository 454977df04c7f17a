#!/usr/bin/env node
import { run } from './run';

run(process.argv.slice(2), process.cwd(), console).then((code) => (process.exitCode = code));
