# Writes OUTPUT, a source file whose FUNCTION returns the contents of FILES. See rssim_embed.
set(entries "")
foreach(file ${FILES})
    file(RELATIVE_PATH name ${BASE} ${file})
    if(name MATCHES "^\\.\\./")
        get_filename_component(name ${file} NAME)
    endif()
    file(READ ${file} text)
    string(APPEND entries "{\"${name}\", R\"rssim_file(${text})rssim_file\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"models/base/embedded.h\"
namespace rssim {
const EmbeddedFiles& ${FUNCTION}() {
static const EmbeddedFiles files{
${entries}};
return files;
}
}
")
