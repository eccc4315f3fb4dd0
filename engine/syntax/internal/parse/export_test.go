package parse

const LeastSplit = leastSplit
