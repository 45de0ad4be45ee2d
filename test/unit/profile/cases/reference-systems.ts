const SYSTEM = "5 IfcProjectedCRS Name='EPSG:25832' GeodeticDatum='EPSG:4258' VerticalDatum='EPSG:7837'";
const CONVERTED = `${SYSTEM}; 6 IfcMapConversion TargetCRS=#5; 1 IfcProject UnitsInContext=#2; 2 IfcUnitAssignment Units=(#3)
  3 IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.`;
const FEET = `2 Units=(#7); 7 IfcConversionBasedUnit UnitType=.LENGTHUNIT. Name='foot' ConversionFactor=#8
  8 IfcMeasureWithUnit ValueComponent=IFCLENGTHMEASURE(0.3048) UnitComponent=#3`;

export const CASES = {
  GRF004: [
    SYSTEM,
    ["5 Name='EPSG:99999'", "is not the code of a coordinate reference system"],
    ["5 Name='EPSG:25832 (UTM)'", "is no EPSG code"],
    ["5 Name='EPSG:2008'", "is deprecated"],
    ["5 Name='EPSG:19000'", "may be newer", "warning"],
    ["5 GeodeticDatum='EPSG:7'", 'The GeodeticDatum "EPSG:7"'],
    ["5 VerticalDatum='EPSG:'", 'The VerticalDatum "EPSG:"'],
    ["5 Name='UTM 32' GeodeticDatum='ETRS89' VerticalDatum=$"],
  ],
  "GRF004 IFC4": [SYSTEM, ["5 VerticalDatum='EPSG:7'", "is not the code"]],
  GRF005: [
    CONVERTED,
    ["3 Prefix=.MILLI.", "not given, which means 1; it should be 0.001"],
    ["3 Prefix=.MILLI.; 6 Scale=0.001"],
    ["3 Prefix=.MILLI.; 6 Scale=1000.", "the wrong way round"],
    ["3 Prefix=.MILLI.; 5 MapUnit=#3", "MapUnit differs"],
    ["5 Name='EPSG:2263'", "it should be 3.28083333333"],
    ["5 Name='EPSG:2263'; 6 Scale=3.28083333333"],
    [`${FEET}; 5 Name='EPSG:2263'`, "it should be 0.999998"],
    [`${FEET}; 5 Name='EPSG:2222'`],
    ["5 Name='EPSG:5555'"],
    ["5 Name='EPSG:4326'", "is a geodetic system"],
    ["5 Name='WKT'; 6 Scale=5."],
  ],
  GRF007: [
    SYSTEM,
    ["5 VerticalDatum='EPSG:25832'", "is a projected system"],
    ["5 VerticalDatum='EPSG:5555'"],
    ["5 VerticalDatum='EPSG:7'"],
  ],
};
