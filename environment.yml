# The conda route, for linux-64. It is untested: ./run is the route that CI checks.
#   conda env create -f environment.yml && conda activate finwright && finwright doctor
name: finwright
channels:
  - conda-forge
dependencies:
  - python=3.11
  - openfoam=2412
  - mesalib
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .
