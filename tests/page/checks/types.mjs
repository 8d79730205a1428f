// Runs `tsc --checkJs` on the page. It checks every file that is imported and cannot be told to pass over some, so its
// findings in the files of `unchecked.json` are left out here.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import unchecked from "./unchecked.json" with { type: "json" };

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const tsc = [beside("node_modules/typescript/bin/tsc"), "--checkJs", "--pretty", "false", "--project", beside(".")];
const { stdout, stderr, status } = spawnSync(process.execPath, tsc, { cwd: beside("../../.."), encoding: "utf8" });

// A finding starts with its file's path, and its further lines are indented.
const findings = stdout.split(/\n(?=\S)/).filter((finding) => finding.trim());
const kept = findings.filter((finding) => !unchecked.some((path) => finding.startsWith(`${path}(`)));
const crashed = status !== 0 && findings.length === 0;
console.log([...kept, stderr].join("\n").trim());
process.exitCode = kept.length > 0 || crashed ? 1 : 0;
