target: frs
---
target: qnice
