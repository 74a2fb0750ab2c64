<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-solid-texture">
    <comment>Solid texture</comment>
    <icon name="solidtex"/>
    <magic priority="60">
      <match type="string" offset="0" value="VOLU\004"/>
    </magic>
    <glob pattern="*.vol"/>
  </mime-type>
</mime-info>
