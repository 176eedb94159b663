image: yard.png
resolution: 0.1
origin: [-3, -3, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
