import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The blob that the command makes of `input`. */
export function blobOf(input, ...command) {
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const cargo = ["run", "--quiet", "--package", "frostrie-cli", "--"];
  return execFileSync("cargo", [...cargo, ...command, "-", "-o", "-"], { cwd, input, stdio: "pipe" });
}
