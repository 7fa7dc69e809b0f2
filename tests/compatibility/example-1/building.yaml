# An invented three-storey block of flats, with walls of every kind and a few mistakes to find.
# Bare numbers are in mm, N/mm2, kN and kN*m.
format: 1
project: Sakura Court, block A

defaults: {Fc: 24, steel: SD295, route: "1", cover: 40, storey_height: 3400, clear_height: 2700}

marks:
  EW15: {kind: framed, thickness: 150, vertical: D10@150 single, horizontal: D10@150 single}
  EW18: {kind: framed, thickness: 180, vertical: D10@200 double, horizontal: D10@200 double}
  EW20: {kind: framed, thickness: 200, vertical: D10D13@200 double, horizontal: D10D13@200 double}
  EW20S: {kind: framed, thickness: 200, vertical: D13@200 single, horizontal: D13@200 single}
  SW18: {kind: wing, thickness: 180, vertical: D10@200 double, horizontal: D10@200 double, edge: 2-D16}
  KW15: {kind: spandrel, thickness: 150, vertical: D10@200 double, horizontal: D10@200 double, edge: 2-D16}
  FW25: {kind: flat, thickness: 250, vertical: D13@200 double, horizontal: D13@200 double}
  FW15: {kind: flat, thickness: 150, vertical: D10@150 single, horizontal: D10@150 single, edge: 2-D13}
  C1: {width: 650, depth: 650, main: 12-D25 SD345, hoops: 3-D13@100}
  C2: {width: 600, depth: 600, main: 12-D22 SD345, hoops: 2-D10@100}
  C3: {diameter: 700, main: 12-D22 SD345, hoops: 2-D13@100}
  CP: {width: 700, depth: 700, main: 12-D25 SD345, hoops: 4-D13@100}
  Z1: {width: 250, depth: 1400, main: 16-D16, hoops: 2-D13@100}
  G1: {width: 450, depth: 700, top: 4-D22 SD345, bottom: 4-D22 SD345, stirrups: 2-D10@150}
  G2: {width: 550, depth: 850, top: 5-D25 SD345, bottom: 5-D25 SD345, stirrups: 2-D13@200}
  FG1: {width: 500, depth: 1200, top: 5-D25 SD345, bottom: 5-D25 SD345, stirrups: 2-D13@200}

walls:
  # Frame X1: a solid gable wall, three storeys high.
  - id: 1F-X1
    mark: EW20
    storey: 1F
    frame: X1
    clear_length: 5350
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    above: 2F-X1
    loads:
      L: {Q: 20, M: 60, N: 1650, term: long}
      EY: {Q: 820, M: 5600, N: 1650}
  - id: 2F-X1
    mark: EW18
    storey: 2F
    frame: X1
    clear_length: 5400
    columns: {left: C2, right: C2}
    beams: {top: G1}
    above: 3F-X1
    loads:
      EY: {Q: 640, M: 3100, N: 1080}
  - id: 3F-X1
    mark: EW15
    storey: 3F
    frame: X1
    clear_length: 5400
    columns: {left: C2, right: C2}
    beams: {top: G1}
    loads:
      EY: {Q: 360, M: 1200, N: 520}

  # Frame X2: a corridor door in each storey.
  - id: 1F-X2
    mark: EW20
    storey: 1F
    frame: X2
    clear_length: 5350
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    openings:
      D1: {x: 2200, y: 0, width: 900, height: 2000, vertical: 4-D19, horizontal: 4-D16, diagonal: 4-D16}
    above: 2F-X2
    loads:
      EY: {Q: 590, M: 3900, N: 1800}
  - id: 2F-X2
    mark: EW18
    storey: 2F
    frame: X2
    clear_length: 5400
    columns: {left: C2, right: C2}
    beams: {top: G1}
    openings:
      D1: {x: 2225, y: 0, width: 900, height: 2000, vertical: 4-D16, horizontal: 4-D16, diagonal: 2-D16}
    above: 3F-X2
    loads:
      EY: {Q: 380, M: 2100, N: 1200}
  - id: 3F-X2
    mark: EW18
    storey: 3F
    frame: X2
    clear_length: 5400
    columns: {left: C2, right: C2}
    beams: {top: G1}
    openings:
      D1: {x: 2225, y: 0, width: 900, height: 2000, vertical: 2-D16, horizontal: 2-D13, diagonal: 2-D13}
    loads:
      EY: {Q: 220, M: 750, N: 580}

  # Frame X3: two storeys of wall over the open car park.
  - id: 2F-X3
    mark: EW18
    storey: 2F
    frame: X3
    clear_length: 5350
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: G2}
    piloti: CP
    above: 3F-X3
    loads:
      EY: {Q: 520, M: 2700, N: 1150}
    confirmed:
      19.6.piloti-r: Calculation book, section 7.3
  - id: 3F-X3
    mark: EW20S
    storey: 3F
    frame: X3
    clear_length: 5400
    columns: {left: C2, right: C2}
    beams: {top: G1}
    loads:
      EY: {Q: 300, M: 1000, N: 560}

  # Frame Y1: two bays that act as one wall.
  - id: 1F-Y1a
    mark: EW18
    storey: 1F
    frame: Y1
    group: Y1
    clear_length: 5350
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    above: 2F-Y1a
    loads:
      EX: {Q: 640, M: 3600, N: 1300}
  - id: 1F-Y1b
    mark: EW18
    storey: 1F
    frame: Y1
    group: Y1
    clear_length: 5350
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    openings:
      W1: {x: 2050, y: 900, width: 1200, height: 1000, vertical: 2-D16, horizontal: 2-D16, diagonal: 2-D13}
    loads:
      EX: {Q: 560, M: 2100, N: 1100}
    confirmed:
      19.7.8r: Calculation book, section 6.2
  - id: 2F-Y1a
    mark: EW18
    storey: 2F
    frame: Y1
    clear_length: 5400
    columns: {left: C2, right: C2}
    beams: {top: G1}
    openings:
      W1: {x: 200, y: 900, width: 1200, height: 1000, vertical: 2-D13, horizontal: 2-D13, diagonal: 2-D13}
    loads:
      EX: {Q: 560, M: 1900, N: 760}

  # Frame Y3: the entrance hall, with round columns, and the wall above it.
  - id: 1F-Y3
    mark: EW20
    storey: 1F
    frame: Y3
    clear_length: 5300
    columns: {left: C3, right: C3}
    beams: {top: G1, bottom: FG1}
    above: 2F-Y3
    loads:
      EX: {Q: 760, M: 4300, N: 1400}
  - id: 2F-Y3
    mark: EW18
    storey: 2F
    frame: Y3
    clear_length: 5400
    columns: {left: C2, right: C2}
    beams: {top: G1}
    loads:
      EX: {Q: 540, M: 1800, N: 800}

  # Columns with wing walls, and beams with spandrel walls, on the balcony side.
  - id: 1F-Y2-C4
    mark: SW18
    storey: 1F
    frame: Y2
    wings: {left: 900, right: 900}
    columns: {centre: C1}
    loads:
      EX: {Q: 210, M: 480, N: 900}
  - id: 2F-Y2-C4
    mark: SW18
    storey: 2F
    frame: Y2
    wings: {right: 1200}
    edge: 2-D10
    columns: {centre: C2}
    loads:
      EX: {Q: 120, M: 210, N: 600}
  - id: 2F-Y2-G5
    mark: KW15
    storey: 2F
    frame: Y2
    wings: {above: 900, below: 400}
    span: 6000
    beams: {centre: G1}
    loads:
      EX: {Q: 110, M: 240, N: 0}
  - id: 3F-Y2-G5
    mark: KW15
    storey: 3F
    frame: Y2
    vertical: D10@150 single
    horizontal: D10@150 single
    wings: {above: 900}
    span: 6000
    beams: {centre: G1}
    loads:
      EX: {Q: 70, M: 150, N: 0}
    waivers:
      19.7.9: Lightly loaded spandrel, studied in section 8.1 of the calculation book

  # The stair and lift core: walls without column shapes.
  - id: 1F-S1
    mark: FW25
    storey: 1F
    frame: X4
    wall_type: 2
    role: residual
    clear_length: 2800
    columns: {left: Z1, right: Z1}
    above: 2F-S1
    loads:
      EY: {Q: 560, M: 2600, N: 950}
  - id: 2F-S1
    mark: FW25
    storey: 2F
    frame: X4
    wall_type: 2
    role: residual
    clear_length: 2800
    columns: {left: Z1, right: Z1}
    loads:
      EY: {Q: 340, M: 1100, N: 520}
  - id: 3F-S2
    mark: FW15
    storey: 3F
    frame: X4
    wall_type: 4
    clear_length: 2400
    loads:
      EY: {Q: 60, M: 130, N: 90}
