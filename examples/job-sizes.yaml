name: build farm, on the raw data
servers: 4
classes:
  - name: builds
    rate: 0.1
    size: { type: empirical, file: job-sizes.csv, column: seconds }
