# An invented three-storey block of flats, with walls of every kind and a few mistakes to find.
# Bare numbers are in mm, N/mm2, kN and kN*m.
#
# Walls are placed by storey, frame and axes. Their kinds, clear sizes and stacks follow from that.
# Forces are as an analysis prints them: L is the long-term case, EX and EY the earthquake alone.
format: 1
project: Sakura Court, block A

storeys:
  1F: {height: 3400}
  2F: {height: 3400}
  3F: {height: 3400}

defaults: {Fc: 24, steel: SD295, cover: 40, route: "1", forces: separate}

marks:
  EW15: {thickness: 150, vertical: D10@150 single, horizontal: D10@150 single}
  EW18: {thickness: 180, vertical: D10@200 double, horizontal: D10@200 double}
  EW20: {thickness: 200, vertical: D10D13@200 double, horizontal: D10D13@200 double}
  EW20S: {thickness: 200, vertical: D13@200 single, horizontal: D13@200 single}
  SW18: {thickness: 180, vertical: D10@200 double, horizontal: D10@200 double, edge: 2-D16}
  KW15: {thickness: 150, vertical: D10@200 double, horizontal: D10@200 double, edge: 2-D16}
  FW25: {kind: flat, thickness: 250, vertical: D13@200 double, horizontal: D13@200 double}
  FW15: {kind: flat, thickness: 150, vertical: D10@150 single, horizontal: D10@150 single, edge: 2-D13}
  W15: {thickness: 150, vertical: D10@200 single, horizontal: D10@200 single, slits: three sides}
  C1: {width: 650, depth: 650, main: 12-D25 SD345, hoops: 3-D13@100}
  C2: {width: 600, depth: 600, main: 12-D22 SD345, hoops: 2-D10@100}
  C3: {diameter: 700, main: 12-D22 SD345, hoops: 2-D13@100}
  CP: {width: 700, depth: 700, main: 12-D25 SD345, hoops: 4-D13@100}
  Z1: {width: 250, depth: 1400, main: 16-D16, hoops: 2-D13@100}
  G1: {width: 450, depth: 700, top: 4-D22 SD345, bottom: 4-D22 SD345, stirrups: 2-D10@150}
  G2: {width: 550, depth: 850, top: 5-D25 SD345, bottom: 5-D25 SD345, stirrups: 2-D13@200}
  GZ: {width: 250, depth: 700, top: 2/1-D25 SD345, bottom: 2/1-D25 SD345, stirrups: 2-D10@150}
  FG1: {width: 500, depth: 1200, top: 5-D25 SD345, bottom: 5-D25 SD345, stirrups: 2-D13@200}

walls:
  # Frame X1: a solid gable wall, three storeys high.
  - id: 1F-X1
    storey: 1F
    frame: X1
    axes: Y1-Y2
    mark: EW20
    span: 6000
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    loads:
      L: {Q: 20, M: 60, M_top: -8, N: 1650}
      EY: {Q: 820, M: 5600, M_top: 2810, N: 0}
  - id: 2F-X1
    storey: 2F
    frame: X1
    axes: Y1-Y2
    mark: EW18
    span: 6000
    columns: {left: C2, right: C2}
    beams: {top: G1}
    loads:
      L: {Q: 15, M: 45, M_top: -6, N: 1080}
      EY: {Q: 640, M: 3100, M_top: 920, N: 0}
  - id: 3F-X1
    storey: 3F
    frame: X1
    axes: Y1-Y2
    mark: EW15
    span: 6000
    columns: {left: C2, right: C2}
    beams: {top: G1}
    loads:
      L: {Q: 10, M: 30, M_top: -4, N: 520}
      EY: {Q: 360, M: 1200, M_top: -20, N: 0}

  # Frame X2: a corridor door in each storey.
  - id: 1F-X2
    storey: 1F
    frame: X2
    axes: Y1-Y2
    mark: EW20
    span: 6000
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    openings:
      D1: {x: 2200, y: 0, width: 900, height: 2000, vertical: 4-D19, horizontal: 4-D16, diagonal: 4-D16}
    loads:
      L: {Q: 10, M: 30, N: 1800}
      EY: {Q: 590, M: 3900, N: 0}
  - id: 2F-X2
    storey: 2F
    frame: X2
    axes: Y1-Y2
    mark: EW18
    span: 6000
    columns: {left: C2, right: C2}
    beams: {top: G1}
    openings:
      D1: {x: 2225, y: 0, width: 900, height: 2000, vertical: 4-D16, horizontal: 4-D16, diagonal: 2-D16}
    loads:
      L: {Q: 10, M: 25, N: 1200}
      EY: {Q: 380, M: 2100, N: 0}
  - id: 3F-X2
    storey: 3F
    frame: X2
    axes: Y1-Y2
    mark: EW18
    span: 6000
    columns: {left: C2, right: C2}
    beams: {top: G1}
    openings:
      D1: {x: 2225, y: 0, width: 900, height: 2000, vertical: 2-D16, horizontal: 2-D13, diagonal: 2-D13}
    loads:
      L: {Q: 5, M: 15, N: 580}
      EY: {Q: 220, M: 750, N: 0}

  # Frame X3: two storeys of wall over the open car park.
  - id: 2F-X3
    storey: 2F
    frame: X3
    axes: Y1-Y2
    mark: EW18
    span: 6000
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: G2}
    piloti: CP
    loads:
      L: {Q: 10, M: 40, N: 1150}
      EY: {Q: 520, M: 2700, N: 0}
    confirmed:
      19.6.piloti-r: Calculation book, section 7.3
  - id: 3F-X3
    storey: 3F
    frame: X3
    axes: Y1-Y2
    mark: EW20S
    span: 6000
    columns: {left: C2, right: C2}
    beams: {top: G1}
    loads:
      L: {Q: 5, M: 20, N: 560}
      EY: {Q: 300, M: 1000, N: 0}

  # Frame Y1: two bays that act as one wall, and a wall over one of them.
  - id: 1F-Y1a
    storey: 1F
    frame: Y1
    axes: X1-X2
    mark: EW18
    group: Y1
    span: 6000
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    loads:
      L: {Q: 15, M: 50, N: 1300}
      EX: {Q: 640, M: 3600, N: -150}
  - id: 1F-Y1b
    storey: 1F
    frame: Y1
    axes: X2-X3
    mark: EW18
    group: Y1
    span: 6000
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    openings:
      W1: {x: 2050, y: 900, width: 1200, height: 1000, vertical: 2-D16, horizontal: 2-D16, diagonal: 2-D13}
    loads:
      L: {Q: -10, M: -30, N: 1100}
      EX: {Q: 560, M: 2100, N: 150}
    confirmed:
      19.7.8r: Calculation book, section 6.2
  - id: 2F-Y1a
    storey: 2F
    frame: Y1
    axes: X1-X2
    mark: EW18
    span: 6000
    columns: {left: C2, right: C2}
    beams: {top: G1}
    openings:
      W1: {x: 200, y: 900, width: 1200, height: 1000, vertical: 2-D13, horizontal: 2-D13, diagonal: 2-D13}
    loads:
      L: {Q: 10, M: 30, N: 760}
      EX: {Q: 560, M: 1900, N: 0}

  # Frame Y3: the entrance hall, with round columns, and the walls above it.
  - id: 1F-Y3
    storey: 1F
    frame: Y3
    axes: X1-X2
    mark: EW20
    span: 6000
    columns: {left: C3, right: C3}
    beams: {top: G1, bottom: FG1}
    loads:
      L: {Q: 20, M: 70, N: 1400}
      EX: {Q: 760, M: 4300, N: 0}
  - id: 2F-Y3
    storey: 2F
    frame: Y3
    axes: X1-X2
    mark: EW18
    span: 6000
    columns: {left: C2, right: C2}
    beams: {top: G1}
    loads:
      L: {Q: 10, M: 30, N: 800}
      EX: {Q: 540, M: 1800, N: 0}
  - id: 3F-Y3
    storey: 3F
    frame: Y3
    axes: X1-X2
    mark: W15

  # Columns with wing walls, and beams with spandrel walls, on the balcony side.
  - id: 1F-Y2-C4
    storey: 1F
    frame: Y2
    axes: X4
    mark: SW18
    wings: {left: 900, right: 900}
    columns: {centre: C1}
    clear_height: 2700
    loads:
      L: {Q: 10, M: 20, N: 900}
      EX: {Q: 210, M: 480, N: 120}
  - id: 2F-Y2-C4
    storey: 2F
    frame: Y2
    axes: X4
    mark: SW18
    wings: {right: 1200}
    edge: 2-D10
    columns: {centre: C2}
    clear_height: 2700
    loads:
      L: {Q: 10, M: 15, N: 600}
      EX: {Q: 120, M: 210, N: 60}
  - id: 2F-Y2-G5
    storey: 2F
    frame: Y2
    axes: X2-X3
    mark: KW15
    wings: {above: 900, below: 400}
    span: 6000
    beams: {centre: G1}
    loads:
      L: {Q: 70, M: -80, N: 0}
      EX: {Q: 110, M: 240, N: 0}
  - id: 3F-Y2-G5
    storey: 3F
    frame: Y2
    axes: X2-X3
    mark: KW15
    vertical: D10@150 single
    horizontal: D10@150 single
    wings: {above: 900}
    span: 6000
    beams: {centre: G1}
    loads:
      L: {Q: 65, M: -70, N: 0}
      EX: {Q: 70, M: 150, N: 0}
    waivers:
      19.7.9: Lightly loaded spandrel, studied in section 8.1 of the calculation book

  # The stair and lift core: walls without column shapes.
  - id: 1F-S1
    storey: 1F
    frame: X5
    axes: Y2-Y3
    mark: FW25
    wall_type: 2
    role: residual
    clear_length: 2800
    columns: {left: Z1, right: Z1}
    beams: {top: GZ}
    loads:
      L: {Q: 10, M: 30, N: 950}
      EY: {Q: 560, M: 2600, N: 0}
  - id: 2F-S1
    storey: 2F
    frame: X5
    axes: Y2-Y3
    mark: FW25
    wall_type: 2
    role: residual
    clear_length: 2800
    clear_height: 2700
    columns: {left: Z1, right: Z1}
    loads:
      L: {Q: 5, M: 15, N: 520}
      EY: {Q: 340, M: 1100, N: 0}
  - id: 3F-S2
    storey: 3F
    frame: X6
    axes: Y2-Y3
    mark: FW15
    wall_type: 4
    clear_length: 2400
    clear_height: 2700
    loads:
      L: {Q: 0, M: 0, N: 30}
      EY: {Q: 60, M: 130, N: 0}
