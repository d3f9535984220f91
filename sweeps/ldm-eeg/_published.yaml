# The paper's figures, in per cent: the mean, and the deviation if it gives one. See docs/papers.md.
table-3:
  source: Lei and Liu, Table 3
  rows:
    depth=1 width=2: {scores: {accuracy: [90.97]}, recipe: "3bf99840"}
    depth=1 width=4: {scores: {accuracy: [93.00]}, recipe: "d6fcc83a"}
    depth=1 width=8: {scores: {accuracy: [94.12]}, recipe: "3e15a75c"}
    depth=2 width=2: {scores: {accuracy: [94.73]}, recipe: "a12c3210"}
    depth=2 width=4: {scores: {accuracy: [95.18]}, recipe: "d5999a72"}
    depth=2 width=8: {scores: {accuracy: [95.16]}, recipe: "3757b64a"}
table-4:
  source: Lei and Liu, Table 4
  rows:
    no channel gate: {scores: {accuracy: [95.03, 2.22]}, recipe: "a8ffa57e"}
    channel gate: {scores: {accuracy: [95.18, 2.13]}, recipe: "d5999a72"}
table-5:
  source: Lei and Liu, Table 5
  rows:
    depth=1 placement=1111: {scores: {accuracy: [90.09]}, recipe: "4157953a"}
    depth=1 placement=0011: {scores: {accuracy: [93.00]}, recipe: "d6fcc83a"}
    depth=2 placement=1111: {scores: {accuracy: [93.90]}, recipe: "6352d62e"}
    depth=2 placement=0011: {scores: {accuracy: [95.18]}, recipe: "d5999a72"}
table-6:
  source: Lei and Liu, Table 6
  rows:
    pseudo: {scores: {accuracy: [94.76]}, recipe: "1a962976"}
    depthwise: {scores: {accuracy: [95.18]}, recipe: "d5999a72"}
