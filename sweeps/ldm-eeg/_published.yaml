# The paper's figures, in per cent: the mean, and the deviation if it gives one. See docs/papers.md.
table-2:
  source: Lei and Liu, Table 2
  rows:
    SST-EmotionNet: {scores: {accuracy: [94.52, 2.21]}, millions: 2.29, recipe: "72f8561b"}
    LDM-EEG: {scores: {accuracy: [95.18, 2.13]}, millions: 0.90, recipe: "d5999a72"}
  quoted:
    SVM: {scores: {accuracy: [83.99, 9.72]}}
    GSCCA: {scores: {accuracy: [82.96, 9.95]}}
    DBN: {scores: {accuracy: [86.08, 8.34]}}
    DGCNN: {scores: {accuracy: [90.40, 8.49]}}
    BiDANN: {scores: {accuracy: [92.38, 7.04]}}
    BiHDM: {scores: {accuracy: [93.12, 6.06]}}
    R2G-STNN: {scores: {accuracy: [93.38, 5.96]}}
    RGNN: {scores: {accuracy: [94.24, 5.95]}}
table-3:
  source: Lei and Liu, Table 3
  rows:
    depth=1 width=2: {scores: {accuracy: [90.97]}, millions: 0.01, recipe: "3bf99840"}
    depth=1 width=4: {scores: {accuracy: [93.00]}, millions: 0.02, recipe: "d6fcc83a"}
    depth=1 width=8: {scores: {accuracy: [94.12]}, millions: 0.05, recipe: "3e15a75c"}
    depth=2 width=2: {scores: {accuracy: [94.73]}, millions: 0.25, recipe: "a12c3210"}
    depth=2 width=4: {scores: {accuracy: [95.18]}, millions: 0.90, recipe: "d5999a72"}
    depth=2 width=8: {scores: {accuracy: [95.16]}, millions: 3.41, recipe: "3757b64a"}
    SST-EmotionNet: {scores: {accuracy: [94.52, 2.21]}, millions: 2.29, recipe: "72f8561b"}
table-4:
  source: Lei and Liu, Table 4
  rows:
    no channel gate: {scores: {accuracy: [95.03, 2.22]}, recipe: "a8ffa57e"}
    channel gate: {scores: {accuracy: [95.18, 2.13]}, recipe: "d5999a72"}
table-5:
  source: Lei and Liu, Table 5
  rows:
    depth=1 placement=1111: {scores: {accuracy: [90.09]}, millions: 0.16, recipe: "4157953a"}
    depth=1 placement=0011: {scores: {accuracy: [93.00]}, millions: 0.02, recipe: "d6fcc83a"}
    depth=2 placement=1111: {scores: {accuracy: [93.90]}, millions: 1.04, recipe: "6352d62e"}
    depth=2 placement=0011: {scores: {accuracy: [95.18]}, millions: 0.90, recipe: "d5999a72"}
table-6:
  source: Lei and Liu, Table 6
  rows:
    pseudo: {scores: {accuracy: [94.76]}, millions: 2.10, recipe: "1a962976"}
    depthwise: {scores: {accuracy: [95.18]}, millions: 0.90, recipe: "d5999a72"}
