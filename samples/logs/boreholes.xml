<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up logs for the boreholes of the sample model. Depths are in metres. -->
<holes>
  <hole id="BH-01">
    <layer base="1.2">Topsoil</layer>
    <layer base="8.5">Sandy gravel</layer>
    <layer base="30">Limestone</layer>
  </hole>
  <hole id="BH-02">
    <layer base="0.8">Topsoil</layer>
    <layer base="11">Silty clay</layer>
    <layer base="30">Limestone</layer>
  </hole>
  <hole id="BH-03">
    <layer base="14.5">Scree</layer>
    <layer base="30">Marl</layer>
  </hole>
</holes>
