# Runs nearquad from PowerShell, and keeps its arguments away from cmd.exe, which would change a formula.
# In a checkout, it first builds the jar if that is missing.
# JAVA_HOME chooses Java, and JAVA_OPTS passes options to it.
# PowerShell goes on after a command that it cannot find, and would end with the status 0.
function Require($command, $advice) {
    if (-not (Get-Command $command -CommandType Application -ErrorAction Ignore)) {
        [Console]::Error.WriteLine("nearquad: $command was not found; $advice")
        exit 1
    }
}
$root = Split-Path $PSScriptRoot
$jar = "$root/lib/nearquad.jar"
if (-not (Test-Path -LiteralPath $jar)) {
    $jar = "$root/app/target/nearquad.jar"
}
if (-not (Test-Path -LiteralPath $jar)) {
    Require 'mvn' 'building the jar takes Maven and JDK 17 or later'
    [Console]::Error.WriteLine('nearquad: building its jar')
    mvn --quiet --batch-mode -f "$root/pom.xml" -P launcher -pl app -am package | Out-Host
    if ($LASTEXITCODE -ne 0) { exit 1 }
    Copy-Item -LiteralPath "$root/app/target/launcher/nearquad.jar" $jar
}
$java = if ($env:JAVA_HOME) { "$env:JAVA_HOME/bin/java" } else { 'java' }
Require $java 'install Java 17 or later, and put it on the PATH or set JAVA_HOME to its folder'
$options = @(-split "$env:JAVA_OPTS" | Where-Object { $_ })
# A script gets an unquoted 0,0.5 as a list of two numbers. Format R keeps all of a double's digits.
function Spell($item) {
    if ($item -is [double]) { $item.ToString('R', [cultureinfo]::InvariantCulture) } else { $item }
}
$words = @(foreach ($word in $args) {
    if ($word -is [array]) { ($word | ForEach-Object { Spell $_ }) -join ',' } else { $word }
})
& $java @options -jar $jar @words
exit $LASTEXITCODE
