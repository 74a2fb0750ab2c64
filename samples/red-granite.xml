<!DOCTYPE ptgraph>
<texturegraph width="128" height="128" seed="0" supersampling="1" solid="128">
	<block type="voronoi diagram" id="1">
		<parameter name="type" type="int" value="2"/>
		<parameter name="number of points" type="int" value="14000"/>
	</block>
	<block type="noise" id="2" seed="2">
		<parameter name="kind" type="int" value="1"/>
		<parameter name="frequency" type="int" value="24"/>
		<parameter name="octaves" type="int" value="2"/>
	</block>
	<block type="warp" id="3">
		<input id="1" slot="0"/>
		<input id="2" slot="1"/>
		<parameter name="amount" type="double" value="2.0"/>
	</block>
	<block type="noise" id="4" seed="3">
		<parameter name="frequency" type="int" value="7"/>
		<parameter name="octaves" type="int" value="1"/>
	</block>
	<block type="mix" id="5">
		<input id="3" slot="0"/>
		<input id="4" slot="1"/>
		<parameter name="percentage" type="int" value="18"/>
	</block>
	<block type="color transition" id="6">
		<parameter name="data" type="string" value="48 29 27 28;60 58 53 53;70 139 132 130;105 181 172 166;112 168 105 90;180 196 139 118;215 217 176 155;235 232 221 210;"/>
	</block>
	<block type="map transition" id="7">
		<input id="5" slot="0"/>
		<input id="6" slot="1"/>
	</block>
	<block type="simple noise" id="8">
	</block>
	<block type="mix" id="9">
		<input id="7" slot="0"/>
		<input id="8" slot="1"/>
		<parameter name="percentage" type="int" value="12"/>
		<parameter name="method" type="int" value="3"/>
	</block>
	<block type="color fill" id="10">
		<parameter name="red" type="int" value="70"/>
		<parameter name="green" type="int" value="70"/>
		<parameter name="blue" type="int" value="70"/>
	</block>
	<block type="map output" id="11">
		<input id="10" slot="0"/>
		<parameter name="name" type="string" value="roughness"/>
	</block>
	<block type="color fill" id="12">
	</block>
	<block type="map output" id="13">
		<input id="12" slot="0"/>
		<parameter name="name" type="string" value="height"/>
	</block>
	<block type="brightness and contrast" id="14">
		<input id="9" slot="0"/>
		<parameter name="brightness" type="double" value="0.0"/>
	</block>
	<block type="end" id="15">
		<input id="14" slot="0"/>
	</block>
	<slider name="Crystals" block="1" parameter="number of points" from="1000" to="40000"/>
	<slider name="Raggedness" block="3" parameter="amount" from="0" to="5"/>
	<slider name="Clustering" block="5" parameter="percentage" from="0" to="70"/>
	<slider name="Brightness" block="14" parameter="brightness" from="-0.5" to="0.5"/>
</texturegraph>
