// The endings of parent names in each case. The library and its rebuilder both include this.
[
    ["son", "son", "syni", "sonar"],
    ["dóttir", "dóttur", "dóttur", "dóttur"],
    ["bur", "bur", "buri", "burs"],
]
