# Does squeeze and excitation help BaseNet tell the left fist from the right, in a new subject?
# The data is PhysioNet's EEG Motor Movement/Imagery Dataset (Schalk et al. 2004).
name: attention
data:
  dataset: eegmmidb                # found at <--data>/eegmmidb unless `path` is given
  subjects: [1, 2, 3, 4, 5]
  runs: [3, 4, 7, 8, 11, 12]
  filter: {high: 40}               # Hz
  window: [0, 4]                   # seconds from the cue, the end excluded
  standardize: electrode           # fitted on the training trials alone
split: {type: leave-one-out, by: subject}
model: {type: basenet}
training:
  epochs: 40
  batch: 32
  optimizer: {type: adam, lr: 1e-3}
seeds: [0, 1, 2]
variants:                          # the table's rows; the first is the baseline
  BaseNet: {}
  SE:
    model.attention: {type: se}
    grid: {model.attention.reduction: [2, 4, 8]}
controls: all                      # further rows, which show what the baseline's score rests on
