{Checks: ["misc-*"], "CheckOptions": {a: b}}
