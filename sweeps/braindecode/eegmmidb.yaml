# Which of Braindecode's networks best tells the left fist from the right, in a new subject?
# Run it with --python and an interpreter that has Braindecode. See docs/pytorch.md.
# The data is PhysioNet's EEG Motor Movement/Imagery Dataset (Schalk et al. 2004).
name: braindecode
data:
  dataset: eegmmidb
  subjects: [1, 2, 3, 4, 5]
  runs: [3, 4, 7, 8, 11, 12]
  filter: {high: 40}
  window: [0, 4]
  standardize: electrode
split: {type: leave-one-out, by: subject}
model: {type: pytorch, class: braindecode.models.EEGNet}
training: {epochs: 40, batch: 32}
seeds: [0, 1, 2]
variants:
  EEGNet: {}
  ShallowFBCSPNet: {model.class: braindecode.models.ShallowFBCSPNet}
  Deep4Net: {model.class: braindecode.models.Deep4Net}
  AttentionBaseNet: {model.class: braindecode.models.AttentionBaseNet}
  ATCNet: {model.class: braindecode.models.ATCNet}
  EEGITNet: {model.class: braindecode.models.EEGITNet}
  CTNet: {model.class: braindecode.models.CTNet}
controls: [eyes]                   # on these recordings, a high score may come from the eyes
