<!DOCTYPE ptgraph>
<texturegraph width="128" height="128" seed="0" supersampling="1" solid="128">
	<block type="noise" id="1">
		<parameter name="frequency" type="int" value="5"/>
		<parameter name="octaves" type="int" value="3"/>
		<parameter name="roughness" type="double" value="0.8"/>
	</block>
	<block type="noise" id="2" seed="2">
		<parameter name="frequency" type="int" value="36"/>
		<parameter name="octaves" type="int" value="3"/>
		<parameter name="roughness" type="double" value="1.1"/>
	</block>
	<block type="mix" id="3">
		<input id="1" slot="0"/>
		<input id="2" slot="1"/>
		<parameter name="percentage" type="int" value="55"/>
	</block>
	<block type="color transition" id="4">
		<parameter name="data" type="string" value="70 26 36 14;120 66 90 26;160 112 132 44;200 156 158 72;"/>
	</block>
	<block type="map transition" id="5">
		<input id="3" slot="0"/>
		<input id="4" slot="1"/>
	</block>
	<block type="map output" id="6">
		<input id="3" slot="0"/>
		<parameter name="name" type="string" value="height"/>
	</block>
	<block type="color fill" id="7">
		<parameter name="red" type="int" value="245"/>
		<parameter name="green" type="int" value="245"/>
		<parameter name="blue" type="int" value="245"/>
	</block>
	<block type="map output" id="8">
		<input id="7" slot="0"/>
		<parameter name="name" type="string" value="roughness"/>
	</block>
	<block type="brightness and contrast" id="9">
		<input id="5" slot="0"/>
		<parameter name="brightness" type="double" value="0.0"/>
	</block>
	<block type="end" id="10">
		<input id="9" slot="0"/>
	</block>
	<slider name="Tufts" block="3" parameter="percentage" from="20" to="90"/>
	<slider name="Patches" block="1" parameter="frequency" from="2" to="12"/>
	<slider name="Brightness" block="9" parameter="brightness" from="-0.3" to="0.3"/>
</texturegraph>
