<LIGO_LW>
<LIGO_LW Name="REAL8FrequencySeries"><Array><Dim Scale="20">21</Dim><Dim>2</Dim><Stream Delimiter=" ">0 0 20 1e-45 40 1e-45 60 1e-45 80 1e-45 100 1e-45 120 1e-45 140 1e-45 160 1e-45 180 1e-45 200 1e-45 220 1e-45 240 1e-45 260 1e-45 280 1e-45 300 1e-45 320 1e-45 340 1e-45 360 1e-45 380 1e-45 400 1e-45</Stream></Array><Param Name="instrument:param">H1</Param></LIGO_LW>
<LIGO_LW Name="REAL8FrequencySeries"><Array><Dim Scale="20">21</Dim><Dim>2</Dim><Stream Delimiter=" ">0 0 20 1e-45 40 1e-45 60 1e-45 80 1e-45 100 1e-45 120 1e-45 140 1e-45 160 1e-45 180 1e-45 200 1e-45 220 1e-45 240 1e-45 260 1e-45 280 1e-45 300 1e-45 320 1e-45 340 1e-45 360 1e-45 380 1e-45 400 1e-45</Stream></Array><Param Name="instrument:param">L1</Param></LIGO_LW>
</LIGO_LW>
