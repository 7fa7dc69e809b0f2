# tests/faults/files/office.xlsx, written out with nothing left to infer: each grade, kind, link and
# weakest section is stated.
defaults: {Fc: 24, steel: SD295, route: "1", cover: 40, forces: separate, storey_height: 2900}
marks:
  EW20: {thickness: 200, vertical: D13@200 double, horizontal: D13@200 double, kind: framed, clear_length: 8300, clear_height: 2200}
  EW18: {mark: EW20, thickness: 180, vertical: D10@200 double, horizontal: D10@200 double}
  W20: {x: 3000, y: 800, width: 1600, height: 1200, vertical: 2-D16, horizontal: 2-D16, diagonal: 2-D13}
  W18: {mark: W20, vertical: 2-D13, horizontal: 2-D13}
  C5: {width: 700, depth: 700, main: 10-D25 SD345, hoops: 2-D13@100}
  C4: {mark: C5, main: 12-D25 SD345}
  C3: {mark: C4}
  C2: {mark: C5, width: 750, main: 14-D25 SD345}
  C1: {mark: C2, width: 800, main_fullest: 16-D25 SD345}
  G: {width: 400, depth: 700, top: 3-D22 SD345, bottom: 3-D22 SD345, top_fullest: 4-D22 SD345, stirrups: 2-D13@200}
  FG: {mark: G, width: 500, depth: 1800, top: 5-D22 SD345, bottom: 5-D22 SD345, top_fullest: 6-D22 SD345}
walls:
  - id: 5F-X1-Y1-Y2-EW18
    mark: EW18
    columns: {left: C5, right: C5}
    beams: {top: G, bottom: G}
    openings: {"1": W18}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 456}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -180}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 180}
      EY+: {M_top: 0, M: 1035.3, Q: 357, N: 0}
      EY-: {M_top: 0, M: -1035.3, Q: -357, N: 0}
  - id: 5F-X2-Y1-Y2-EW18
    mark: EW18
    columns: {left: C5, right: C5}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 760}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: 0, M: 1218, Q: 420, N: 0}
      EY-: {M_top: 0, M: -1218, Q: -420, N: 0}
  - id: 5F-X3-Y1-Y2-EW18
    mark: EW18
    columns: {left: C5, right: C5}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 760}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: 0, M: 1218, Q: 420, N: 0}
      EY-: {M_top: 0, M: -1218, Q: -420, N: 0}
  - id: 5F-X4-Y1-Y2-EW18
    mark: EW18
    columns: {left: C5, right: C5}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 760}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: 0, M: 1218, Q: 420, N: 0}
      EY-: {M_top: 0, M: -1218, Q: -420, N: 0}
  - id: 5F-X5-Y1-Y2-EW18
    mark: EW18
    columns: {left: C5, right: C5}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 760}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: 0, M: 1218, Q: 420, N: 0}
      EY-: {M_top: 0, M: -1218, Q: -420, N: 0}
  - id: 5F-X6-Y1-Y2-EW18
    mark: EW18
    columns: {left: C5, right: C5}
    beams: {top: G, bottom: G}
    openings: {"1": W18}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 456}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -180}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 180}
      EY+: {M_top: 0, M: 1035.3, Q: 357, N: 0}
      EY-: {M_top: 0, M: -1035.3, Q: -357, N: 0}
  - {id: 5F-Y2-X1-X2-W15, structural: false}
  - {id: 5F-Y1+1500-X2-X3-W12, structural: false}
  - id: 4F-X1-Y1-Y2-EW18
    mark: EW18
    above: 5F-X1-Y1-Y2-EW18
    columns: {left: C4, right: C4}
    beams: {top: G, bottom: G}
    openings: {"1": W18}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 912}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -360}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 360}
      EY+: {M_top: -1035.3, M: 2908.7, Q: 646, N: 0}
      EY-: {M_top: 1035.3, M: -2908.7, Q: -646, N: 0}
  - id: 4F-X2-Y1-Y2-EW18
    mark: EW18
    above: 5F-X2-Y1-Y2-EW18
    columns: {left: C4, right: C4}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1520}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -1218, M: 3422, Q: 760, N: 0}
      EY-: {M_top: 1218, M: -3422, Q: -760, N: 0}
  - id: 4F-X3-Y1-Y2-EW18
    mark: EW18
    above: 5F-X3-Y1-Y2-EW18
    columns: {left: C4, right: C4}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1520}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -1218, M: 3422, Q: 760, N: 0}
      EY-: {M_top: 1218, M: -3422, Q: -760, N: 0}
  - id: 4F-X4-Y1-Y2-EW18
    mark: EW18
    above: 5F-X4-Y1-Y2-EW18
    columns: {left: C4, right: C4}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1520}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -1218, M: 3422, Q: 760, N: 0}
      EY-: {M_top: 1218, M: -3422, Q: -760, N: 0}
  - id: 4F-X5-Y1-Y2-EW18
    mark: EW18
    above: 5F-X5-Y1-Y2-EW18
    columns: {left: C4, right: C4}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1520}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -1218, M: 3422, Q: 760, N: 0}
      EY-: {M_top: 1218, M: -3422, Q: -760, N: 0}
  - id: 4F-X6-Y1-Y2-EW18
    mark: EW18
    above: 5F-X6-Y1-Y2-EW18
    columns: {left: C4, right: C4}
    beams: {top: G, bottom: G}
    openings: {"1": W18}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 912}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -360}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 360}
      EY+: {M_top: -1035.3, M: 2908.7, Q: 646, N: 0}
      EY-: {M_top: 1035.3, M: -2908.7, Q: -646, N: 0}
  - {id: 4F-Y2-X1-X2-W15, structural: false}
  - {id: 4F-Y1+1500-X2-X3-W12, structural: false}
  - id: 3F-X1-Y1-Y2-EW18
    mark: EW18
    above: 4F-X1-Y1-Y2-EW18
    columns: {left: C3, right: C3}
    beams: {top: G, bottom: G}
    openings: {"1": W18}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1368}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -540}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 540}
      EY+: {M_top: -2908.7, M: 5423, Q: 867, N: 0}
      EY-: {M_top: 2908.7, M: -5423, Q: -867, N: 0}
  - id: 3F-X2-Y1-Y2-EW18
    mark: EW18
    above: 4F-X2-Y1-Y2-EW18
    columns: {left: C3, right: C3}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 2280}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -3422, M: 6380, Q: 1020, N: 0}
      EY-: {M_top: 3422, M: -6380, Q: -1020, N: 0}
  - id: 3F-X3-Y1-Y2-EW18
    mark: EW18
    above: 4F-X3-Y1-Y2-EW18
    columns: {left: C3, right: C3}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 2280}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -3422, M: 6380, Q: 1020, N: 0}
      EY-: {M_top: 3422, M: -6380, Q: -1020, N: 0}
  - id: 3F-X4-Y1-Y2-EW18
    mark: EW18
    above: 4F-X4-Y1-Y2-EW18
    columns: {left: C3, right: C3}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 2280}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -3422, M: 6380, Q: 1020, N: 0}
      EY-: {M_top: 3422, M: -6380, Q: -1020, N: 0}
  - id: 3F-X5-Y1-Y2-EW18
    mark: EW18
    above: 4F-X5-Y1-Y2-EW18
    columns: {left: C3, right: C3}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 2280}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -3422, M: 6380, Q: 1020, N: 0}
      EY-: {M_top: 3422, M: -6380, Q: -1020, N: 0}
  - id: 3F-X6-Y1-Y2-EW18
    mark: EW18
    above: 4F-X6-Y1-Y2-EW18
    columns: {left: C3, right: C3}
    beams: {top: G, bottom: G}
    openings: {"1": W18}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1368}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -540}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 540}
      EY+: {M_top: -2908.7, M: 5423, Q: 867, N: 0}
      EY-: {M_top: 2908.7, M: -5423, Q: -867, N: 0}
  - {id: 3F-Y2-X1-X2-W15, structural: false}
  - {id: 3F-Y1+1500-X2-X3-W12, structural: false}
  - id: 2F-X1-Y1-Y2-EW20
    mark: EW20
    above: 3F-X1-Y1-Y2-EW18
    columns: {left: C2, right: C2}
    beams: {top: G, bottom: G}
    openings: {"1": W20}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1824}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -720}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 720}
      EY+: {M_top: -5422.9, M: 8454.9, Q: 1045.5, N: 0}
      EY-: {M_top: 5422.9, M: -8454.9, Q: -1045.5, N: 0}
  - id: 2F-X2-Y1-Y2-EW20
    mark: EW20
    above: 3F-X2-Y1-Y2-EW18
    columns: {left: C2, right: C2}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3040}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -6380, M: 9947, Q: 1230, N: 0}
      EY-: {M_top: 6380, M: -9947, Q: -1230, N: 0}
  - id: 2F-X3-Y1-Y2-EW20
    mark: EW20
    above: 3F-X3-Y1-Y2-EW18
    columns: {left: C2, right: C2}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3040}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -6380, M: 9947, Q: 1230, N: 0}
      EY-: {M_top: 6380, M: -9947, Q: -1230, N: 0}
  - id: 2F-X4-Y1-Y2-EW20
    mark: EW20
    above: 3F-X4-Y1-Y2-EW18
    columns: {left: C2, right: C2}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3040}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -6380, M: 9947, Q: 1230, N: 0}
      EY-: {M_top: 6380, M: -9947, Q: -1230, N: 0}
  - id: 2F-X5-Y1-Y2-EW20
    mark: EW20
    above: 3F-X5-Y1-Y2-EW18
    columns: {left: C2, right: C2}
    beams: {top: G, bottom: G}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3040}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -6380, M: 9947, Q: 1230, N: 0}
      EY-: {M_top: 6380, M: -9947, Q: -1230, N: 0}
  - id: 2F-X6-Y1-Y2-EW20
    mark: EW20
    above: 3F-X6-Y1-Y2-EW18
    columns: {left: C2, right: C2}
    beams: {top: G, bottom: G}
    openings: {"1": W20}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 1824}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -720}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 720}
      EY+: {M_top: -5422.9, M: 8454.9, Q: 1045.5, N: 0}
      EY-: {M_top: 5422.9, M: -8454.9, Q: -1045.5, N: 0}
  - {id: 2F-Y2-X1-X2-W15, structural: false}
  - {id: 2F-Y1+1500-X2-X3-W12, structural: false}
  - id: 1F-X1-Y1-Y2-EW20
    mark: EW20
    above: 2F-X1-Y1-Y2-EW20
    columns: {left: C1, right: C1}
    beams: {top: G, bottom: FG}
    openings: {"1": W20}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 2280}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -900}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 900}
      EY+: {M_top: -8454.9, M: 11905.9, Q: 1190, N: 0}
      EY-: {M_top: 8454.9, M: -11905.9, Q: -1190, N: 0}
  - id: 1F-X2-Y1-Y2-EW20
    mark: EW20
    above: 2F-X2-Y1-Y2-EW20
    columns: {left: C1, right: C1}
    beams: {top: G, bottom: FG}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3800}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -9947, M: 14007, Q: 1400, N: 0}
      EY-: {M_top: 9947, M: -14007, Q: -1400, N: 0}
  - id: 1F-X3-Y1-Y2-EW20
    mark: EW20
    above: 2F-X3-Y1-Y2-EW20
    columns: {left: C1, right: C1}
    beams: {top: G, bottom: FG}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3800}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -9947, M: 14007, Q: 1400, N: 0}
      EY-: {M_top: 9947, M: -14007, Q: -1400, N: 0}
  - id: 1F-X4-Y1-Y2-EW20
    mark: EW20
    above: 2F-X4-Y1-Y2-EW20
    columns: {left: C1, right: C1}
    beams: {top: G, bottom: FG}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3800}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -9947, M: 14007, Q: 1400, N: 0}
      EY-: {M_top: 9947, M: -14007, Q: -1400, N: 0}
  - id: 1F-X5-Y1-Y2-EW20
    mark: EW20
    above: 2F-X5-Y1-Y2-EW20
    columns: {left: C1, right: C1}
    beams: {top: G, bottom: FG}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 3800}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: 0}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 0}
      EY+: {M_top: -9947, M: 14007, Q: 1400, N: 0}
      EY-: {M_top: 9947, M: -14007, Q: -1400, N: 0}
  - id: 1F-X6-Y1-Y2-EW20
    mark: EW20
    above: 2F-X6-Y1-Y2-EW20
    columns: {left: C1, right: C1}
    beams: {top: G, bottom: FG}
    openings: {"1": W20}
    loads:
      L: {M_top: 12.3, M: -15.1, Q: 3.2, N: 2280}
      EX+: {M_top: 8.1, M: 10.4, Q: 5.5, N: -900}
      EX-: {M_top: -8.1, M: -10.4, Q: -5.5, N: 900}
      EY+: {M_top: -8454.9, M: 11905.9, Q: 1190, N: 0}
      EY-: {M_top: 8454.9, M: -11905.9, Q: -1190, N: 0}
  - {id: 1F-Y2-X1-X2-W15, structural: false}
  - {id: 1F-Y1+1500-X2-X3-W12, structural: false}
