[CmdletBinding()]
param([string] $Destination = (Get-CheckoutPath 'artifacts/packages'))

Build-Module
$Destination = [IO.Directory]::CreateDirectory((Get-FullPath $Destination)).FullName

# Compress-PSResource packs everything under the manifest's folder, so it gets a copy that holds only the module.
$stage = [IO.Directory]::CreateTempSubdirectory('RepeatIndex-')
try {
    $module = $stage.CreateSubdirectory('RepeatIndex').FullName
    Copy-Module $module
    Compress-PSResource -Path $module -DestinationPath $stage.FullName
    Invoke-Dotnet 'pack', (Get-CheckoutPath 'src/RepeatIndex'), '--no-build', '--nologo', '--verbosity', 'quiet', '--output', $stage.FullName
    foreach ($package in $stage.GetFiles('*.nupkg')) {
        $package.MoveTo((Join-Path $Destination $package.Name), $true)
        Write-Host "Packed $($package.FullName)"
    }
}
finally {
    $stage.Delete($true)
}
