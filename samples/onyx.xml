<!DOCTYPE ptgraph>
<texturegraph width="128" height="128" seed="0" supersampling="1" solid="128">
	<block type="noise" id="1" seed="3">
		<parameter name="frequency" type="int" value="2"/>
		<parameter name="octaves" type="int" value="1"/>
	</block>
	<block type="noise" id="2" seed="2">
		<parameter name="frequency" type="int" value="7"/>
		<parameter name="octaves" type="int" value="5"/>
	</block>
	<block type="mix" id="3">
		<input id="1" slot="0"/>
		<input id="2" slot="1"/>
		<parameter name="percentage" type="int" value="14"/>
	</block>
	<block type="sine transform" id="4">
		<input id="3" slot="0"/>
		<parameter name="periods" type="int" value="7"/>
	</block>
	<block type="mix" id="5">
		<input id="4" slot="0"/>
		<input id="3" slot="1"/>
		<parameter name="percentage" type="int" value="55"/>
	</block>
	<block type="color transition" id="6">
		<parameter name="data" type="string" value="40 150 82 34;70 222 160 82;95 240 204 140;112 206 138 66;125 244 218 166;160 236 192 118;178 250 238 208;215 252 246 230;"/>
	</block>
	<block type="map transition" id="7">
		<input id="5" slot="0"/>
		<input id="6" slot="1"/>
	</block>
	<block type="brightness and contrast" id="8">
		<input id="7" slot="0"/>
		<parameter name="brightness" type="double" value="0.0"/>
	</block>
	<block type="end" id="9">
		<input id="8" slot="0"/>
	</block>
	<slider name="Bands" block="4" parameter="periods" from="2" to="16"/>
	<slider name="Ripple" block="3" parameter="percentage" from="0" to="35"/>
	<slider name="Brightness" block="8" parameter="brightness" from="-0.5" to="0.5"/>
</texturegraph>
