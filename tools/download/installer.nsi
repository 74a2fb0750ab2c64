; Installs for one user, and so needs no administrator. make_windows_download.py defines the names in capitals.

Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
Name "Solidtex ${VERSION}"
OutFile "${TARGET}"
InstallDir "$LOCALAPPDATA\Programs\Solidtex"

!define WINDOW "$INSTDIR\bin\solidtex-gui.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Solidtex"
!define CLASSES "Software\Classes"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

!include LogicLib.nsh
!include MUI2.nsh
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE RequireOwnFolder
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Other programs use .vol too. A type that has a program already keeps it, and gets Solidtex under Open With.
!macro AddType extension title
    WriteRegStr HKCU "${CLASSES}\Solidtex${extension}" "" "${title}"
    WriteRegStr HKCU "${CLASSES}\Solidtex${extension}\DefaultIcon" "" "${WINDOW},0"
    WriteRegStr HKCU "${CLASSES}\Solidtex${extension}\shell\open\command" "" '"${WINDOW}" "%1"'
    WriteRegStr HKCU "${CLASSES}\${extension}\OpenWithProgids" "Solidtex${extension}" ""
    ReadRegStr $0 HKCR "${extension}" ""
    ReadRegStr $1 HKCU "${CLASSES}\${extension}" ""
    ${If} "$0$1" == ""
        WriteRegStr HKCU "${CLASSES}\${extension}" "" "Solidtex${extension}"
    ${EndIf}
!macroend

!macro RemoveType extension title
    DeleteRegKey HKCU "${CLASSES}\Solidtex${extension}"
    DeleteRegValue HKCU "${CLASSES}\${extension}\OpenWithProgids" "Solidtex${extension}"
    DeleteRegKey /ifempty HKCU "${CLASSES}\${extension}\OpenWithProgids"
    ReadRegStr $0 HKCU "${CLASSES}\${extension}" ""
    ${If} $0 == "Solidtex${extension}"
        DeleteRegValue HKCU "${CLASSES}\${extension}" ""
    ${EndIf}
    DeleteRegKey /ifempty HKCU "${CLASSES}\${extension}"
!macroend

!macro ForEachType action
    !insertmacro ${action} .solidtex "Solidtex project"
    !insertmacro ${action} .solid "Solidtex material"
    !insertmacro ${action} .vol "Solid texture"
    ; This tells Explorer that the types have changed.
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

; Removing the other files while Solidtex runs would leave half an installation. It runs if its .exe cannot be written.
!macro RequireClosed
    ${DoWhile} ${FileExists} "${WINDOW}"
        ClearErrors
        FileOpen $0 "${WINDOW}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL "Solidtex is running. Save your work and close it." /SD IDCANCEL IDCANCEL`
            Abort
        ${EndIf}
    ${Loop}
!macroend

; Refuses a folder in which Solidtex's files would replace another program's.
Function RequireOwnFolder
    ${IfThen} ${FileExists} "${WINDOW}" ${|} Return ${|}
    ${If} ${FileExists} "$INSTDIR\README.txt"
    ${OrIf} ${FileExists} "$INSTDIR\uninstall.exe"
    ${OrIf} ${FileExists} "$INSTDIR\bin\*.dll"
    ${OrIf} ${FileExists} "$INSTDIR\licences\*.txt"
        MessageBox MB_OK "Solidtex would replace files in that folder. Choose an empty or a new one." /SD IDOK
        Abort
    ${EndIf}
FunctionEnd

Section
    ; A silent installation has not shown the page that asks for the folder.
    Call RequireOwnFolder
    !insertmacro RequireClosed
    ; An earlier version may have files that this one lacks.
    ${If} ${FileExists} "${WINDOW}"
    ${AndIf} ${FileExists} "$INSTDIR\uninstall.exe"
        ExecWait '"$INSTDIR\uninstall.exe" /S _?=$INSTDIR'
    ${EndIf}
    SetOutPath "$INSTDIR"
    File /r "${FOLDER}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    ; A shortcut starts its program in the folder that was set last, and so the user's files go to Documents.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Solidtex.lnk" "${WINDOW}"
    !insertmacro ForEachType AddType

    WriteRegStr HKCU "${ENTRY}" DisplayName Solidtex
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "${WINDOW}"
    WriteRegStr HKCU "${ENTRY}" Publisher "The Solidtex developers"
    WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

; The user's library, settings and recovered work stay.
Section Uninstall
    !insertmacro RequireClosed
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Solidtex.lnk"
    !insertmacro ForEachType RemoveType
    DeleteRegKey HKCU "${ENTRY}"
SectionEnd
