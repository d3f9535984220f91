# The paper's figures, in per cent: the mean, and the deviation if it gives one. See docs/papers.md.
table-1:
  source: Wimpff et al., Table 1
  rows:
    EEGNet: {scores: {accuracy: [71.06, 1.0]}, parameters: 1716, recipe: "1d6159c9"}
    ShallowNet: {scores: {accuracy: [58.8, 0.51]}, parameters: 44644, recipe: "15ad7881"}
    BaseNet: {scores: {accuracy: [75.63, 0.75]}, parameters: 3692, recipe: "7847336e"}
    BaseNet + SE: {scores: {accuracy: [76.9, 0.61]}, parameters: 3820, recipe: "20f4f435"}
    BaseNet + GSoP: {scores: {accuracy: [76.28, 1.05]}, parameters: 4120, recipe: "48f1817a"}
    BaseNet + FCA: {scores: {accuracy: [76.33, 0.82]}, parameters: 4812, recipe: "f2d5f50a"}
    BaseNet + EncNet: {scores: {accuracy: [76.37, 0.76]}, parameters: 4040, recipe: "cfa0d851"}
    BaseNet + ECA: {scores: {accuracy: [76.86, 0.63]}, parameters: 3695, recipe: "84054698"}
    BaseNet + GE-theta-minus: {scores: {accuracy: [75.57, 0.35]}, parameters: 3692, recipe: "02f7063f"}
    BaseNet + GE-theta: {scores: {accuracy: [75.69, 0.84]}, parameters: 4716, recipe: "e7b583b3"}
    BaseNet + GE-theta-plus: {scores: {accuracy: [74.95, 0.87]}, parameters: 4844, recipe: "d8f8512b"}
    BaseNet + GCT: {scores: {accuracy: [75.96, 1.04]}, parameters: 3740, recipe: "8c06250b"}
    BaseNet + GCT-GAP: {scores: {accuracy: [75.92, 0.82]}, parameters: 3740, recipe: "c4d66f12"}
    BaseNet + SE-l2: {scores: {accuracy: [75.89, 0.65]}, parameters: 3820, recipe: "e4d6ecff"}
    BaseNet + SRM: {scores: {accuracy: [75.65, 0.41]}, parameters: 3756, recipe: "f0cec2cd"}
    BaseNet + SRM-cross: {scores: {accuracy: [76.3, 0.8]}, parameters: 4492, recipe: "62140875"}
    BaseNet + CBAM: {scores: {accuracy: [76.75, 0.65]}, parameters: 3787, recipe: "5651b1dc"}
    BaseNet + CAT: {scores: {accuracy: [76.88, 1.05]}, parameters: 5641, recipe: "584a6071"}
    BaseNet + CATLite: {scores: {accuracy: [76.91, 0.9]}, parameters: 3848, recipe: "1c863019"}
    TS-SEFFNet: {scores: {accuracy: [73.5, 0.42]}, parameters: 334824, recipe: "6f6948f3"}
    EEGConformer: {scores: {accuracy: [75.79, 0.26]}, parameters: 789572, recipe: "c94f738c"}
    ATCNet: {scores: {accuracy: [79.08, 0.43]}, parameters: 113732, recipe: "3b3376e6"}
    EEGTCNet: {scores: {accuracy: [75.62, 0.66]}, parameters: 4096, recipe: "b11949b1"}
  quoted:
    ShallowNet*: {scores: {accuracy: [73.7]}, parameters: 44644}
figures-3-and-4:                   # the points that Table 1 gives in numbers
  source: Wimpff et al., Table 1
  rows:
    BaseNet: {scores: {accuracy: [75.63, 0.75]}, parameters: 3692, recipe: "7847336e"}
    SE reduction=4: {scores: {accuracy: [76.9, 0.61]}, parameters: 3820, recipe: "20f4f435"}
    ECA kernel=9: {scores: {accuracy: [76.86, 0.63]}, parameters: 3695, recipe: "84054698"}
    CBAM reduction=8 kernel=15: {scores: {accuracy: [76.75, 0.65]}, parameters: 3787, recipe: "5651b1dc"}
    CAT reduction=4 kernel=3: {scores: {accuracy: [76.88, 1.05]}, parameters: 5641, recipe: "584a6071"}
table-2:
  source: Wimpff et al., Table 2
  rows:
    GAP + GMP + GEP: {scores: {accuracy: [76.91, 0.9]}, recipe: "1c863019"}
    GAP + GMP: {scores: {accuracy: [76.77, 0.94]}, recipe: "c2942b2e"}
    GAP + GEP: {scores: {accuracy: [76.94, 0.84]}, recipe: "99adb1b2"}
    GMP + GEP: {scores: {accuracy: [76.88, 0.90]}, recipe: "23367967"}
    GAP: {scores: {accuracy: [76.83, 0.94]}, recipe: "913e1711"}
    GMP: {scores: {accuracy: [76.87, 0.99]}, recipe: "d18292b3"}
    GEP: {scores: {accuracy: [77.01, 0.93]}, recipe: "7bdd78cc"}
table-3-2b:
  source: Wimpff et al., Table 3
  rows:
    EEGNet: {scores: {accuracy: [83.54, 0.46]}, recipe: "097e7602"}
    ShallowNet: {scores: {accuracy: [78.41, 0.99]}, recipe: "9a425833"}
    BaseNet: {scores: {accuracy: [84.34, 0.36]}, recipe: "154d007f"}
    BaseNet + SE: {scores: {accuracy: [84.54, 0.22]}, recipe: "7ecf8518"}
    BaseNet + ECA: {scores: {accuracy: [84.14, 0.4]}, recipe: "d7119c29"}
    BaseNet + SRM: {scores: {accuracy: [84.84, 0.69]}, recipe: "79dd902d"}
    BaseNet + SRM-cross: {scores: {accuracy: [82.87, 0.72]}, recipe: "6b3087fd"}
    BaseNet + CAT: {scores: {accuracy: [84.49, 0.37]}, recipe: "1b50c3fb"}
    BaseNet + CATLite: {scores: {accuracy: [84.65, 0.49]}, recipe: "6af7103b"}
    TS-SEFFNet: {scores: {accuracy: [83.27, 0.27]}, recipe: "e539644f"}
    EEGConformer: {scores: {accuracy: [81.02, 0.53]}, recipe: "445d8dbb"}
    ATCNet: {scores: {accuracy: [85.52, 0.44]}, recipe: "df676bbf"}
    EEGTCNet: {scores: {accuracy: [85.51, 0.42]}, recipe: "e16243ee"}
table-3-high-gamma:
  source: Wimpff et al., Table 3
  rows:
    EEGNet: {scores: {accuracy: [84.68, 0.91]}, recipe: "da10ffb5"}
    ShallowNet: {scores: {accuracy: [88.72, 0.85]}, recipe: "6d001dc8"}
    BaseNet: {scores: {accuracy: [93.94, 0.44]}, recipe: "04447a80"}
    BaseNet + SE: {scores: {accuracy: [93.48, 0.38]}, recipe: "84f0ed05"}
    BaseNet + ECA: {scores: {accuracy: [93.59, 0.9]}, recipe: "843807b9"}
    BaseNet + SRM: {scores: {accuracy: [93.3, 0.39]}, recipe: "0d508d7e"}
    BaseNet + SRM-cross: {scores: {accuracy: [93.86, 0.82]}, recipe: "b10f7715"}
    BaseNet + CAT: {scores: {accuracy: [94.22, 0.6]}, recipe: "8e054eda"}
    BaseNet + CATLite: {scores: {accuracy: [93.51, 0.61]}, recipe: "5ab11edd"}
    TS-SEFFNet: {scores: {accuracy: [91.99, 0.52]}, recipe: "64d7a107"}
    EEGConformer: {scores: {accuracy: [95.32, 0.4]}, recipe: "1e818108"}
    ATCNet: {scores: {accuracy: [92.61, 0.67]}, recipe: "9c1986e1"}
    EEGTCNet: {scores: {accuracy: [92.24, 1.2]}, recipe: "7fccb188"}
