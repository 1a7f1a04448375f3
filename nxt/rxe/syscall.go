package rxe

import "strconv"

// A Syscall is the id of a system call.
type Syscall uint16

// The system calls. Those after SysListFiles need the enhanced firmware.
const (
	SysFileOpenRead           Syscall = 0
	SysFileOpenWrite          Syscall = 1
	SysFileOpenAppend         Syscall = 2
	SysFileRead               Syscall = 3
	SysFileWrite              Syscall = 4
	SysFileClose              Syscall = 5
	SysFileResolveHandle      Syscall = 6
	SysFileRename             Syscall = 7
	SysFileDelete             Syscall = 8
	SysSoundPlayFile          Syscall = 9
	SysSoundPlayTone          Syscall = 10
	SysSoundGetState          Syscall = 11
	SysSoundSetState          Syscall = 12
	SysDrawText               Syscall = 13
	SysDrawPoint              Syscall = 14
	SysDrawLine               Syscall = 15
	SysDrawCircle             Syscall = 16
	SysDrawRect               Syscall = 17
	SysDrawPicture            Syscall = 18
	SysSetScreenMode          Syscall = 19
	SysReadButton             Syscall = 20
	SysCommLSWrite            Syscall = 21
	SysCommLSRead             Syscall = 22
	SysCommLSCheckStatus      Syscall = 23
	SysRandomNumber           Syscall = 24
	SysGetStartTick           Syscall = 25
	SysMessageWrite           Syscall = 26
	SysMessageRead            Syscall = 27
	SysCommBTCheckStatus      Syscall = 28
	SysCommBTWrite            Syscall = 29
	SysCommBTRead             Syscall = 30
	SysKeepAlive              Syscall = 31
	SysIOMapRead              Syscall = 32
	SysIOMapWrite             Syscall = 33
	SysColorSensorRead        Syscall = 34
	SysCommBTOnOff            Syscall = 35
	SysCommBTConnection       Syscall = 36
	SysCommHSWrite            Syscall = 37
	SysCommHSRead             Syscall = 38
	SysCommHSCheckStatus      Syscall = 39
	SysReadSemData            Syscall = 40
	SysWriteSemData           Syscall = 41
	SysComputeCalibValue      Syscall = 42
	SysUpdateCalibCacheInfo   Syscall = 43
	SysDatalogWrite           Syscall = 44
	SysDatalogGetTimes        Syscall = 45
	SysSetSleepTimeout        Syscall = 46
	SysListFiles              Syscall = 47
	SysInputPinFunction       Syscall = 77
	SysIOMapReadByID          Syscall = 78
	SysIOMapWriteByID         Syscall = 79
	SysDisplayExecuteFunction Syscall = 80
	SysCommExecuteFunction    Syscall = 81
	SysLoaderExecuteFunction  Syscall = 82
	SysFileFindFirst          Syscall = 83
	SysFileFindNext           Syscall = 84
	SysFileOpenWriteLinear    Syscall = 85
	SysFileOpenWriteNonLinear Syscall = 86
	SysFileOpenReadLinear     Syscall = 87
	SysCommHSControl          Syscall = 88
	SysCommLSWriteEx          Syscall = 89
	SysFileSeek               Syscall = 90
	SysFileResize             Syscall = 91
	SysDrawPictureArray       Syscall = 92
	SysDrawPolygon            Syscall = 93
	SysDrawEllipse            Syscall = 94
	SysDrawFont               Syscall = 95
	SysMemoryManager          Syscall = 96
	SysReadLastResponse       Syscall = 97
	SysFileTell               Syscall = 98
	SysRandomEx               Syscall = 99
)

// String returns the call's name, or its number if it has none.
func (s Syscall) String() string {
	if int(s) < len(syscalls) && syscalls[s].name != "" {
		return syscalls[s].name
	}
	return strconv.Itoa(int(s))
}

// Enhanced reports whether only the enhanced firmware accepts the id. That takes
// all up to SysRandomEx, and does nothing for those without a name.
func (s Syscall) Enhanced() bool { return SysListFiles < s && s <= SysRandomEx }

// fields returns the types in the call's cluster, the result first. A Cluster
// among them is a point of two signed words.
func (s Syscall) fields(enhanced bool) []Type {
	switch {
	case int(s) >= len(syscalls):
		return nil
	case enhanced && (s == SysCommHSWrite || s == SysCommHSRead):
		return []Type{SByte, Array}
	case enhanced && s == SysCommHSCheckStatus:
		return []Type{UByte, UByte}
	}
	return syscalls[s].fields
}

var syscalls = [...]struct {
	name   string
	fields []Type
}{
	SysFileOpenRead:           {"FileOpenRead", []Type{UWord, UByte, Array, ULong}},
	SysFileOpenWrite:          {"FileOpenWrite", []Type{UWord, UByte, Array, ULong}},
	SysFileOpenAppend:         {"FileOpenAppend", []Type{UWord, UByte, Array, ULong}},
	SysFileRead:               {"FileRead", []Type{UWord, UByte, Array, ULong}},
	SysFileWrite:              {"FileWrite", []Type{UWord, UByte, Array, ULong}},
	SysFileClose:              {"FileClose", []Type{UWord, UByte}},
	SysFileResolveHandle:      {"FileResolveHandle", []Type{UWord, UByte, UByte, Array}},
	SysFileRename:             {"FileRename", []Type{UWord, Array, Array}},
	SysFileDelete:             {"FileDelete", []Type{UWord, Array}},
	SysSoundPlayFile:          {"SoundPlayFile", []Type{SByte, Array, UByte, UByte}},
	SysSoundPlayTone:          {"SoundPlayTone", []Type{SByte, UWord, UWord, UByte, UByte}},
	SysSoundGetState:          {"SoundGetState", []Type{UByte, UByte}},
	SysSoundSetState:          {"SoundSetState", []Type{UByte, UByte, UByte}},
	SysDrawText:               {"DrawText", []Type{SByte, Cluster, Array, ULong}},
	SysDrawPoint:              {"DrawPoint", []Type{SByte, Cluster, ULong}},
	SysDrawLine:               {"DrawLine", []Type{SByte, Cluster, Cluster, ULong}},
	SysDrawCircle:             {"DrawCircle", []Type{SByte, Cluster, UByte, ULong}},
	SysDrawRect:               {"DrawRect", []Type{SByte, Cluster, Cluster, ULong}},
	SysDrawPicture:            {"DrawPicture", []Type{SByte, Cluster, Array, Array, ULong}},
	SysSetScreenMode:          {"SetScreenMode", []Type{SByte, ULong}},
	SysReadButton:             {"ReadButton", []Type{SByte, UByte, UByte, UByte, UByte}},
	SysCommLSWrite:            {"CommLSWrite", []Type{SByte, UByte, Array, UByte}},
	SysCommLSRead:             {"CommLSRead", []Type{SByte, UByte, Array, UByte}},
	SysCommLSCheckStatus:      {"CommLSCheckStatus", []Type{SByte, UByte, UByte}},
	SysRandomNumber:           {"RandomNumber", []Type{SWord}},
	SysGetStartTick:           {"GetStartTick", []Type{ULong}},
	SysMessageWrite:           {"MessageWrite", []Type{SByte, UByte, Array}},
	SysMessageRead:            {"MessageRead", []Type{SByte, UByte, UByte, Array}},
	SysCommBTCheckStatus:      {"CommBTCheckStatus", []Type{SByte, UByte}},
	SysCommBTWrite:            {"CommBTWrite", []Type{SByte, UByte, Array}},
	SysCommBTRead:             {"CommBTRead", []Type{SByte, UByte, Array}},
	SysKeepAlive:              {"KeepAlive", []Type{ULong}},
	SysIOMapRead:              {"IOMapRead", []Type{SByte, Array, UWord, UWord, Array}},
	SysIOMapWrite:             {"IOMapWrite", []Type{SByte, Array, UWord, Array}},
	SysColorSensorRead:        {"ColorSensorRead", []Type{SByte, UByte, SWord, Array, Array, Array, UByte}},
	SysCommBTOnOff:            {"CommBTOnOff", []Type{SByte, UByte}},
	SysCommBTConnection:       {"CommBTConnection", []Type{SByte, UByte, Array, UByte}},
	SysCommHSWrite:            {"CommHSWrite", []Type{SByte, UByte, Array, UByte}},
	SysCommHSRead:             {"CommHSRead", []Type{SByte, UByte, Array, UByte}},
	SysCommHSCheckStatus:      {"CommHSCheckStatus", []Type{SByte, UByte, UByte}},
	SysReadSemData:            {"ReadSemData", []Type{UByte, UByte}},
	SysWriteSemData:           {"WriteSemData", []Type{UByte, UByte, UByte, UByte}},
	SysComputeCalibValue:      {"ComputeCalibValue", []Type{UByte, Array, SWord}},
	SysUpdateCalibCacheInfo:   {"UpdateCalibCacheInfo", []Type{UByte, Array, SWord, SWord}},
	SysDatalogWrite:           {"DatalogWrite", []Type{SByte, Array}},
	SysDatalogGetTimes:        {"DatalogGetTimes", []Type{UByte, ULong, ULong}},
	SysSetSleepTimeout:        {"SetSleepTimeout", []Type{SByte, ULong}},
	SysListFiles:              {"ListFiles", []Type{SByte, Array, Array}},
	SysInputPinFunction:       {"InputPinFunction", []Type{UWord, UByte, UByte, UByte, UByte}},
	SysIOMapReadByID:          {"IOMapReadByID", []Type{SByte, ULong, UWord, UWord, Array}},
	SysIOMapWriteByID:         {"IOMapWriteByID", []Type{SByte, ULong, UWord, Array}},
	SysDisplayExecuteFunction: {"DisplayExecuteFunction", []Type{UByte, UByte, UByte, UByte, UByte, UByte, UByte}},
	SysCommExecuteFunction:    {"CommExecuteFunction", []Type{UWord, UByte, UByte, UByte, UByte, Array, UWord}},
	SysLoaderExecuteFunction:  {"LoaderExecuteFunction", []Type{UWord, UByte, Array, Array, ULong}},
	SysFileFindFirst:          {"FileFindFirst", []Type{UWord, UByte, Array, ULong}},
	SysFileFindNext:           {"FileFindNext", []Type{UWord, UByte, Array, ULong}},
	SysFileOpenWriteLinear:    {"FileOpenWriteLinear", []Type{UWord, UByte, Array, ULong}},
	SysFileOpenWriteNonLinear: {"FileOpenWriteNonLinear", []Type{UWord, UByte, Array, ULong}},
	SysFileOpenReadLinear:     {"FileOpenReadLinear", []Type{UWord, UByte, Array, ULong}},
	SysCommHSControl:          {"CommHSControl", []Type{SByte, UByte, UByte, UWord}},
	SysCommLSWriteEx:          {"CommLSWriteEx", []Type{SByte, UByte, Array, UByte, UByte}},
	SysFileSeek:               {"FileSeek", []Type{UWord, UByte, UByte, SLong}},
	SysFileResize:             {"FileResize", []Type{UWord, UByte, UWord}},
	SysDrawPictureArray:       {"DrawPictureArray", []Type{SByte, Cluster, Array, Array, ULong}},
	SysDrawPolygon:            {"DrawPolygon", []Type{SByte, Array, ULong}},
	SysDrawEllipse:            {"DrawEllipse", []Type{SByte, Cluster, UByte, UByte, ULong}},
	SysDrawFont:               {"DrawFont", []Type{SByte, Cluster, Array, Array, ULong}},
	SysMemoryManager:          {"MemoryManager", []Type{SByte, UByte, UWord, UWord}},
	SysReadLastResponse:       {"ReadLastResponse", []Type{SByte, UByte, UByte, UByte, Array}},
	SysFileTell:               {"FileTell", []Type{UWord, UByte, ULong}},
	SysRandomEx:               {"RandomEx", []Type{SLong, UByte}},
}
