targetScope = 'subscription'

@description('Names the resource group, and sets this deployment apart from others.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that offers the Flex Consumption plan.')
param location string

@description('''
The most one-core instances of each group of functions. The searches and the writers of result files may each reach it,
so under the default quota of 250 cores give at most 120.
''')
@minValue(1)
@maxValue(1000)
param maximumInstances int = 100

@description('How many instances stay ready for the orchestration. Microsoft advises 1, which is billed even while no sweep runs.')
@minValue(0)
param alwaysReadyInstances int = 0

@description('The most messages that one sweep keeps in the queue. Queue depth is what drives scale-out.')
@minValue(1)
param queueWindow int = 20000

var tags = { 'azd-env-name': environmentName }

resource group 'Microsoft.Resources/resourceGroups@2025-04-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module app 'app.bicep' = {
  scope: group
  params: {
    location: location
    tags: tags
    maximumInstances: maximumInstances
    alwaysReadyInstances: alwaysReadyInstances
    queueWindow: queueWindow
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output SPIKY_APP string = app.outputs.name
output SPIKY_URL string = app.outputs.url
